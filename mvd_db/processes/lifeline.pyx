"""Ending a child process with its parent, even while C code holds Python's lock.

A thread of the system, not of Python, watches the parent. Signals would not do: Linux alone has
PR_SET_PDEATHSIG, and macOS ignores SIGIO.
"""

from libc.stdint cimport intptr_t
from posix.unistd cimport _exit, getppid, usleep

import os


cdef extern from "<pthread.h>" nogil:
    ctypedef struct pthread_t:
        pass
    ctypedef struct pthread_attr_t:
        pass
    int pthread_create(pthread_t*, const pthread_attr_t*, void* (*start)(void*) noexcept nogil, void*)

cdef enum:
    MICROSECONDS_A_LOOK = 100_000


cdef void* _watch(void* parent) noexcept nogil:
    while getppid() == <intptr_t>parent:
        usleep(MICROSECONDS_A_LOOK)
    _exit(1)
    return NULL


def end_with(intptr_t parent):
    cdef pthread_t thread
    cdef int failure = pthread_create(&thread, NULL, _watch, <void*>parent)
    if failure:
        raise OSError(failure, os.strerror(failure))
