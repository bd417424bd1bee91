/*
 * Rig time. A thread that has used a device reads it as CLOCK_MONOTONIC from then on. It advances by what a device call
 * takes in the simulator, by a timed wait that runs out, and by a tick per reading, so that a spin ends. Computing takes
 * no time, so neither the emulator nor a busy host can stall a measurement.
 *
 * Every other thread, such as the collector and the compilers, keeps real time. A timed wait lasts its real length on
 * all threads, so that one thread can still wait for another.
 */
#include "shim.h"
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum { TICK_NANOS = 200, GIGA = 1000000000 };

static _Atomic int64_t now;
static _Atomic int64_t unreported;
static __thread int on_rig_time __attribute__((tls_model("initial-exec")));

static int64_t nanos(const struct timespec *time) {
    return time->tv_sec * GIGA + time->tv_nsec;
}

static struct timespec timespec(int64_t nanos) {
    return (struct timespec) {nanos / GIGA, nanos % GIGA};
}

static int64_t real_now(void) {
    struct timespec time;
    REAL(clock_gettime)(CLOCK_MONOTONIC, &time);
    return nanos(&time);
}

static int64_t pass(int64_t nanos) {
    unreported += nanos;
    return now += nanos;
}

int64_t clock_before_call(void) {
    if (!on_rig_time) {
        int64_t unset = 0;
        atomic_compare_exchange_strong(&now, &unset, real_now());
        on_rig_time = 1;
    }
    return atomic_exchange(&unreported, 0);
}

void clock_after_call(int64_t nanos) {
    now += nanos;
}

int clock_gettime(clockid_t clock, struct timespec *time) {
    if (!on_rig_time || clock != CLOCK_MONOTONIC) return REAL(clock_gettime)(clock, time);
    *time = timespec(pass(TICK_NANOS));
    return 0;
}

/* Behind Thread.sleep, Object.wait and LockSupport.parkNanos. */
int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *deadline) {
    int is_date = deadline->tv_sec > GIGA;
    if (!on_rig_time || is_date) return REAL(pthread_cond_timedwait)(condition, mutex, deadline);
    int64_t left = nanos(deadline) - now;
    struct timespec real_deadline = timespec(real_now() + (left > 0 ? left : 0));
    int result = REAL(pthread_cond_timedwait)(condition, mutex, &real_deadline);
    left = nanos(deadline) - now;
    if (result == ETIMEDOUT && left > 0) pass(left);
    return result;
}
