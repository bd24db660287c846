#pragma once

#include <QObject>
#include <QSemaphore>
#include <QThread>
#include <exception>
#include <functional>

namespace multidrop {

// Does one piece of work at a time, always in the same other thread, while the thread that owns it
// goes on with its event loop.
class Worker {
public:
    using Task = std::function<void()>;
    // `failure` is what the work threw, or null.
    using Done = std::function<void(const std::exception_ptr& failure)>;

    Worker();
    ~Worker();

    bool busy() const { return busy_; }
    // `done` is called in the owner's thread, and may start more. The worker must not be busy.
    void start(Task work, Done done);
    // Returns once the worker is not busy. Only its own callbacks run meanwhile.
    void wait();
    // Waits for what has been started, and then for `work`, whose exception it passes on.
    void run(Task work);
    // For the work to call: runs `task` in the owner's thread, and waits for it.
    void inOwnerThread(const Task& task);

private:
    void post(Task task);

    QThread thread_;
    QObject inThread_;
    QObject inOwner_;
    QSemaphore posted_;
    bool busy_ = false;
};

}  // namespace multidrop
