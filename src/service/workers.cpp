#include "service/workers.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

#include "system/memory.hpp"

namespace haulplan::service {
namespace {

using http::after;
using http::Socket;

/// Between two looks at the wish.
constexpr double watch_seconds = 0.02;
/// A worker that has been asked to stop has so long to answer.
constexpr double grace_seconds = 10;
constexpr double frame_seconds = 60;
/// The system counts a thread's whole stack as memory, though little of it is used.
constexpr double stack_bytes = 8.4e6;
/// Workers give way to the threads that answer.
constexpr int niceness = 10;

enum class Kind : std::uint64_t { head, body, stop, progress };

struct Frame {
    Kind kind = Kind::stop;
    std::string bytes{};
};

using FrameHead = std::array<std::uint64_t, 2>;

void send(const Socket& socket, Kind kind, std::string_view bytes) {
    const FrameHead head{static_cast<std::uint64_t>(kind), bytes.size()};
    std::string text(sizeof head, '\0');
    std::memcpy(text.data(), head.data(), sizeof head);
    socket.write_all(text, after(frame_seconds));
    socket.write_all(bytes, after(frame_seconds));
}

/// Throws std::system_error at the end of the stream.
Frame receive(const Socket& socket, double seconds = frame_seconds) {
    const auto read = [&](std::size_t size) {
        std::string bytes(size, '\0');
        if (!socket.read_all(bytes, after(seconds)))
            throw std::system_error(std::make_error_code(std::errc::broken_pipe));
        return bytes;
    };
    FrameHead head{};
    std::memcpy(head.data(), read(sizeof head).data(), sizeof head);
    return {static_cast<Kind>(head[0]), read(head[1])};
}

std::string text_of(const io::Json& json) {
    return json_response(200, json).body;
}

/// A worker ends as soon as nobody waits for its answer.
[[noreturn]] void heed(const Socket& service, std::atomic<bool>& stop) noexcept {
    try {
        while (true) stop = receive(service, unlimited).kind == Kind::stop;
    } catch (const std::exception&) {
        _exit(0);
    }
}

[[noreturn]] void be_worker(const Socket& service, const Workers::Work& work, const Limits& limits) noexcept {
    std::atomic<bool> stop{false};
    try {
        const io::Json head = io::Json::parse(receive(service).bytes);
        Task task{head["operation"].get<Operation>(), head["options"], receive(service).bytes,
                  head["threads"].get<unsigned>()};
        std::thread([&] { heed(service, stop); }).detach();
        http::Response response;
        try {
            limit_further_memory(limits.memory_megabytes * 1e6 + stack_bytes * (task.threads + 2));
            response = work(task, stop,
                            [&](const std::string& progress) { send(service, Kind::progress, progress); });
        } catch (const std::exception& error) {
            response = error_response(error);
        }
        send(service, Kind::head,
             text_of({{"status", response.status},
                      {"type", response.content_type},
                      {"headers", response.headers}}));
        send(service, Kind::body, response.body);
    } catch (const std::exception&) {
        _exit(1);
    }
    _exit(0);
}

/// It ends with the service. A signal to the whole group is the service's to act on.
[[noreturn]] void be_parent(const Socket& service, const Workers::Work& work, const Limits& limits) noexcept {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGCHLD})
        static_cast<void>(std::signal(signal, SIG_IGN));
    while (true) {
        const Socket line = service.receive_socket();
        if (!line.is_open()) _exit(0);
        if (fork() != 0) continue;
        close(service.descriptor());
        [[maybe_unused]] const int priority = nice(niceness);
        be_worker(line, work, limits);
    }
}

}  // namespace

Workers::Workers(const Work& work, const Limits& limits, unsigned threads)
    : most_seconds_(limits.seconds), threads_(threads) {
    auto [ours, theirs] = Socket::pair();
    const pid_t child = fork();
    if (child < 0) throw std::system_error(errno, std::generic_category(), "no worker can be started");
    if (child == 0) {
        close(ours.descriptor());
        be_parent(theirs, work, limits);
    }
    parent_ = std::move(ours);
}

http::Response Workers::supervise(const Socket& worker, const std::function<Wish()>& wish,
                                  const ProgressListener& listener) const {
    const http::Deadline time_is_up = after(most_seconds_ + 1);
    std::optional<http::Deadline> last_chance;
    while (!last_chance || after(0) < *last_chance) {
        const Wish wanted = wish();
        if (wanted == Wish::abandon) return error_response(400, "the client has left");
        if (!last_chance && (wanted == Wish::stop || after(0) > time_is_up)) {
            last_chance = after(grace_seconds);
            try {
                send(worker, Kind::stop, "");
            } catch (const std::system_error&) {
                // It has ended by itself, and its answer is there to read.
                continue;
            }
        }
        if (!worker.becomes_readable(after(watch_seconds))) continue;
        const Frame frame = receive(worker);
        if (frame.kind == Kind::progress) {
            listener(frame.bytes);
            continue;
        }
        const io::Json head = io::Json::parse(frame.bytes);
        return {head["status"].get<int>(), receive(worker).bytes, head["type"].get<std::string>(),
                head["headers"].get<decltype(http::Response::headers)>()};
    }
    return error_response(
        504, fmt::format("there was no answer {} s after the work was told to stop", grace_seconds));
}

http::Response Workers::run(Task task, const Queue::Ticket& ticket, const std::function<Wish()>& wish,
                            const ProgressListener& listener) const {
    for (bool has_turn = false; !has_turn;) {
        has_turn = ticket.await_turn(after(watch_seconds));
        if (wish() != Wish::go_on) return error_response(503, "the work was stopped before it began");
    }
    try {
        Socket worker;
        {
            auto [ours, theirs] = Socket::pair();
            parent_.send_socket(theirs);
            worker = std::move(ours);
        }
        listener("");
        send(worker, Kind::head,
             text_of({{"operation", task.operation},
                      {"options", task.options},
                      {"threads", ticket.share_of(threads_)}}));
        send(worker, Kind::body, std::exchange(task.body, {}));
        return supervise(worker, wish, listener);
    } catch (const std::system_error& error) {
        return error_response(
            500, fmt::format("the worker ended without an answer ({}); please report this, with the request",
                             error.what()));
    }
}

}  // namespace haulplan::service
