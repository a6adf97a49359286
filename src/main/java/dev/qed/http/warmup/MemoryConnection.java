package dev.qed.http.warmup;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.local.LocalServerChannel;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.LastHttpContent;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.impl.Http1xServerConnection;
import io.vertx.core.http.impl.HttpServerImpl;
import io.vertx.core.http.impl.HttpServerWorker;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.tracing.TracingPolicy;
import java.util.concurrent.CompletableFuture;

/**
 * An HTTP connection with both ends in this process, and no socket between them. Its far end runs
 * the code of a real one, from the decoder on, but is neither traced nor measured. Vert.x has no
 * public way to serve such a channel, so this uses its internal classes, as Quarkus's virtual
 * server does.
 */
public final class MemoryConnection implements AutoCloseable {
  private final Channel nearEnd;
  private volatile CompletableFuture<Integer> status = new CompletableFuture<>();

  /** Connects to the handler. This waits, so it must not run on an event loop. */
  public MemoryConnection(Vertx vertx, Handler<HttpServerRequest> handler) {
    ContextInternal loop = ((VertxInternal) vertx).createEventLoopContext();
    Channel listener =
        new ServerBootstrap()
            .group(loop.nettyEventLoop())
            .channel(LocalServerChannel.class)
            .childHandler(farEnd(loop, handler))
            .bind(LocalAddress.ANY)
            .syncUninterruptibly()
            .channel();
    nearEnd =
        new Bootstrap()
            .group(loop.nettyEventLoop())
            .channel(LocalChannel.class)
            .handler(new HttpResponseDecoder())
            .connect(listener.localAddress())
            .syncUninterruptibly()
            .channel();
    nearEnd.pipeline().addLast(new NearEnd());
    listener.close().syncUninterruptibly();
  }

  /** Whether that is the far end of such a connection, which no network can reach. */
  public static boolean is(HttpConnection connection) {
    return connection instanceof Http1xServerConnection end
        && end.channel() instanceof LocalChannel;
  }

  /** Sends a request, and gives the response's status. It is cancelled if the connection closes. */
  public CompletableFuture<Integer> post(String target, String headers, String text) {
    byte[] body = text.getBytes(UTF_8);
    String head =
        "POST " + target + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length;
    ByteBuf request = nearEnd.alloc().ioBuffer();
    request.writeCharSequence(head + "\r\n" + headers + "\r\n", US_ASCII);
    CompletableFuture<Integer> answer = new CompletableFuture<>();
    status = answer;
    var unused =
        nearEnd
            .writeAndFlush(request.writeBytes(body))
            .addListener(
                written -> {
                  if (!written.isSuccess()) {
                    answer.cancel(false);
                  }
                });
    return answer;
  }

  /** Ends the work on a request that is under way, as any caller's leaving does. */
  @Override
  public void close() {
    var unused = nearEnd.close();
  }

  /** Vert.x's own set-up of a connection, for a server that never listens. */
  private static ChannelInitializer<Channel> farEnd(
      ContextInternal loop, Handler<HttpServerRequest> handler) {
    HttpServerOptions options =
        new HttpServerOptions()
            .setTracingPolicy(TracingPolicy.IGNORE)
            .setHttp2ClearTextEnabled(false);
    HttpServerWorker setUp =
        new HttpServerWorker(
            loop,
            loop::duplicate,
            new HttpServerImpl(loop.owner(), options),
            loop.owner(),
            options,
            "http://localhost",
            connection -> connection.handler(handler),
            fault -> {},
            null);
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel, null);
      }
    };
  }

  private final class NearEnd extends SimpleChannelInboundHandler<HttpObject> {
    private int code;

    @Override
    protected void channelRead0(ChannelHandlerContext channel, HttpObject part) {
      if (part instanceof HttpResponse head) {
        code = head.status().code();
      }
      if (part instanceof LastHttpContent) {
        status.complete(code);
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext channel) {
      status.cancel(false);
    }
  }
}
