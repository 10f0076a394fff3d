#pragma once

#include <condition_variable>
#include <list>
#include <mutex>

#include "http/message.hpp"
#include "http/socket.hpp"

namespace haulplan::http {

/// What a server answers. Threads share it.
class Handler {
public:
    Handler() = default;
    Handler(const Handler&) = delete;
    Handler& operator=(const Handler&) = delete;
    virtual ~Handler() = default;

    /// An answer that needs no body, such as a refusal, if there is one.
    [[nodiscard]] virtual std::optional<Response> answer_head(const Request& request) = 0;
    [[nodiscard]] virtual Response answer(Request& request) = 0;
    /// For a request that the server cannot take. It may be empty.
    [[nodiscard]] virtual Response refuse(const Request& request, int status, const std::string& cause) = 0;
};

/// HTTP/1.1 on Boost.Beast, with a thread for each connection. docs/service.md states its limits.
class Server {
public:
    static constexpr std::size_t most_connections = 256;

    /// The handler must outlive it.
    Server(Socket listener, Handler& handler, std::size_t most_body_bytes)
        : listener_(std::move(listener)), handler_(handler), most_body_bytes_(most_body_bytes) {}

    /// Takes connections until `is_over`, which it asks often. It returns once the answers under way have
    /// been sent, or their clients have had a few seconds to take them.
    void run(const std::function<bool()>& is_over);

private:
    class Exchange;

    struct Connection {
        Socket socket;
        /// Since when it has waited for the head of a request. Such a one gives way to a new client.
        std::optional<Deadline> idle_since{};
    };

    /// Whether there is room for another, perhaps after an idle one has been cut off. It waits only a moment.
    [[nodiscard]] bool make_room();
    void take(Socket socket);
    void converse(std::list<Connection>::iterator connection) noexcept;
    void set_idle(Connection& connection, bool idle);
    /// Counts bytes of bodies that are being held. False, with none counted, if there are too many.
    [[nodiscard]] bool hold(std::size_t bytes);
    void release(std::size_t bytes);

    Socket listener_;
    Handler& handler_;
    std::size_t most_body_bytes_;
    std::mutex mutex_;
    std::condition_variable ended_;
    std::list<Connection> connections_;
    std::size_t held_bytes_ = 0;
    bool is_closing_ = false;
};

}  // namespace haulplan::http
