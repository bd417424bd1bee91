package org.hilbench.virtualpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Answers the preloaded library on a socket file. Each connection is one open device, and has a thread. */
final class Kernel implements AutoCloseable {
    private static final int REQUEST_BYTES = 24;
    private static final int REPLY_BYTES = 16;

    private final ServerSocketChannel server;
    private final Supplier<Devices> devices;
    private final Set<Thread> connections = ConcurrentHashMap.newKeySet();

    Kernel(Path socket, Supplier<Devices> devices) throws IOException {
        this.devices = devices;
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
        daemon(this::accept).start();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "stand-in kernel");
        thread.setDaemon(true);
        return thread;
    }

    private void accept() {
        try {
            while (true) {
                SocketChannel channel = server.accept();
                Thread thread = daemon(() -> serve(channel, devices.get()));
                connections.add(thread);
                thread.start();
            }
        } catch (ClosedChannelException e) {
            return;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(SocketChannel channel, Devices target) {
        String device = "";
        try (channel) {
            while (true) {
                ByteBuffer request = read(channel, REQUEST_BYTES);
                Call.Op op = Call.Op.of(request.getInt(0));
                ByteBuffer payload = read(channel, request.getInt(12));
                if (op == Call.Op.OPEN) {
                    device = new String(payload.array(), StandardCharsets.US_ASCII);
                }
                Call call = new Call(op, device, request.getInt(4), request.getInt(8), payload);
                Devices.Reply reply = target.answer(channel, call, request.getLong(16));
                channel.write(ByteBuffer.allocate(REPLY_BYTES + reply.data().remaining())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(reply.result())
                        .putInt(reply.data().remaining())
                        .putLong(reply.nanos())
                        .put(reply.data())
                        .flip());
            }
        } catch (IOException e) {
            // The program has closed the device, or has died.
            target.release(channel);
        } finally {
            connections.remove(Thread.currentThread());
        }
    }

    private static ByteBuffer read(SocketChannel channel, int size) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new ClosedChannelException();
            }
        }
        return buffer;
    }

    @Override
    public void close() throws IOException {
        server.close();
        connections.forEach(Thread::interrupt);
    }
}
