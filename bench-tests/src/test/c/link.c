/* Carries device calls to the stand-in kernel. Each open device has its own socket, so one that hangs stops no other. */
#include "shim.h"
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

struct request { int32_t op, a, b, size; int64_t nanos_before; };
struct reply { int32_t result, size; int64_t nanos_taken; };

static struct { char *path; pthread_mutex_t lock; } links[MAX_FD];

const char *link_path(int fd) {
    return fd >= 0 && fd < MAX_FD ? links[fd].path : NULL;
}

static int receive(int fd, void *into, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = recv(fd, (char *) into + done, size - done, 0);
        if (count > 0) done += count;
        else if (count == 0 || errno != EINTR) return 0;
    }
    return 1;
}

int link_call(int fd, enum op op, int a, int b, const void *out, size_t out_size, void *in, size_t in_size) {
    struct request request = {op, a, b, out_size, clock_before_call()};
    struct iovec parts[] = {{&request, sizeof request}, {(void *) out, out_size}};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = 2};
    struct reply reply;
    ssize_t sent;

    pthread_mutex_lock(&links[fd].lock);
    do sent = sendmsg(fd, &message, MSG_NOSIGNAL); while (sent < 0 && errno == EINTR);
    int answered = sent == (ssize_t) (sizeof request + out_size) && receive(fd, &reply, sizeof reply)
            && (size_t) reply.size <= in_size && receive(fd, in, reply.size);
    pthread_mutex_unlock(&links[fd].lock);

    if (!answered) return fail(ENODEV);
    clock_after_call(reply.nanos_taken);
    return reply.result < 0 ? fail(-reply.result) : reply.result;
}

static int drop(int fd, int error) {
    char *path = links[fd].path;
    links[fd].path = NULL;
    free(path);
    REAL(close)(fd);
    return error ? fail(error) : 0;
}

int link_open(const char *path) {
    struct sockaddr_un kernel = {.sun_family = AF_UNIX};
    snprintf(kernel.sun_path, sizeof kernel.sun_path, "%s/kernel", getenv("VIRTUAL_PI"));
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0) return -1;
    if (fd >= MAX_FD) {
        REAL(close)(fd);
        return fail(EMFILE);
    }
    links[fd].path = strdup(path);
    i2c_forget_address(fd);
    if (connect(fd, (struct sockaddr *) &kernel, sizeof kernel) < 0
            || link_call(fd, OPEN, 0, 0, path, strlen(path), NULL, 0) < 0) {
        return drop(fd, errno);
    }
    return fd;
}

/* Waits for the kernel, so that a line is free by the time close returns. */
int link_close(int fd) {
    link_call(fd, CLOSE, 0, 0, NULL, 0, NULL, 0);
    return drop(fd, 0);
}
