#include "ui/export/worker.h"

#include <QCoreApplication>

namespace multidrop {

Worker::Worker() {
    inThread_.moveToThread(&thread_);
    thread_.start();
}

Worker::~Worker() {
    wait();
    thread_.quit();
    thread_.wait();
}

void Worker::start(Task work, Done done) {
    busy_ = true;
    posted_.acquire(posted_.available());
    QMetaObject::invokeMethod(
        &inThread_,
        [this, work = std::move(work), done = std::move(done)] {
            std::exception_ptr failure;
            try {
                work();
            } catch (...) {
                failure = std::current_exception();
            }
            post([this, done, failure] {
                busy_ = false;
                done(failure);
            });
        },
        Qt::QueuedConnection);
}

void Worker::wait() {
    while (busy_) {
        QCoreApplication::sendPostedEvents(&inOwner_, QEvent::MetaCall);
        if (busy_) posted_.acquire();
    }
}

void Worker::run(Task work) {
    wait();
    std::exception_ptr thrown;
    start(std::move(work), [&](const std::exception_ptr& failure) { thrown = failure; });
    wait();
    if (thrown) std::rethrow_exception(thrown);
}

void Worker::inOwnerThread(const Task& task) {
    QSemaphore ran;
    post([&] {
        task();
        ran.release();
    });
    ran.acquire();
}

void Worker::post(Task task) {
    QMetaObject::invokeMethod(&inOwner_, std::move(task), Qt::QueuedConnection);
    posted_.release();
}

}  // namespace multidrop
