#include "http/server.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "http/beast_stream.hpp"
#include "text/words.hpp"

namespace haulplan::http {
namespace {

constexpr std::uint32_t most_head_bytes = 16'384;
/// So many bodies of the largest size are held at once.
constexpr std::size_t most_bodies = 16;
/// Longer than a proxy commonly keeps a connection.
constexpr double idle_seconds = 75;
constexpr double head_seconds = 10;
/// A body has these seconds, and one more for so many bytes.
constexpr double body_seconds = 10;
constexpr double least_bytes_per_second = 50'000;
constexpr double linger_seconds = 5;

double seconds_for(std::size_t bytes) {
    return static_cast<double>(bytes) / least_bytes_per_second;
}

}  // namespace

/// One request and its answer.
class Server::Exchange {
public:
    Exchange(Server& server, Connection& connection, boost::beast::flat_buffer& buffer)
        : server_(server), connection_(connection), buffer_(buffer), stream_{connection.socket} {
        parser_.header_limit(most_head_bytes);
        parser_.body_limit(server.most_body_bytes_);
    }
    Exchange(const Exchange&) = delete;
    Exchange& operator=(const Exchange&) = delete;
    ~Exchange() { server_.release(held_); }

    /// Whether the connection can take another.
    bool run() {
        server_.set_idle(connection_, true);
        if (buffer_.size() == 0 && !connection_.socket.becomes_readable(after(idle_seconds))) return false;
        std::optional<Response> response;
        try {
            response = read();
        } catch (const std::system_error& error) {
            if (error.code() != std::errc::timed_out) throw;
            response = refuse(408, "the request is too slow in coming");
        }
        if (request_.method.empty() && !parser_.got_some()) return false;
        const bool is_whole = parser_.is_done();
        send(response ? *std::move(response) : server_.handler_.answer(request_),
             is_whole && parser_.keep_alive());
        if (!is_whole) {
            server_.set_idle(connection_, true);
            connection_.socket.linger(after(linger_seconds));
        }
        return is_whole && parser_.keep_alive();
    }

private:
    Response refuse(int status, const std::string& cause) {
        return server_.handler_.refuse(request_, status, cause);
    }

    Response refuse(const boost::system::error_code& error) {
        if (error == beast::error::body_limit)
            return refuse(413, fmt::format("the request is larger than the limit of {:g} MB",
                                           static_cast<double>(server_.most_body_bytes_) / 1e6));
        if (error == beast::error::header_limit || error == beast::error::buffer_overflow)
            return refuse(431, fmt::format("the request's headers are larger than the limit of {} bytes",
                                           most_head_bytes));
        return refuse(400, "not a valid HTTP request: " + error.message());
    }

    void note_head() {
        const auto& head = parser_.get();
        const std::string target(head.target());
        const std::size_t mark = std::min(target.find('?'), target.size());
        request_ = {std::string(head.method_string()), target.substr(0, mark),
                    target.substr(std::min(mark + 1, target.size()))};
        for (const auto& field : head) {
            std::string& value = request_.headers[io::lower_case(std::string(field.name_string()))];
            value += (value.empty() ? "" : ", ") + std::string(field.value());
        }
        request_.client_has_left = [this] { return connection_.socket.peer_has_left(); };
    }

    /// It gives the answer to a request that is not to be read whole.
    std::optional<Response> read() {
        boost::system::error_code error;
        stream_.deadline = after(head_seconds);
        beast::read_header(stream_, buffer_, parser_, error);
        server_.set_idle(connection_, false);
        note_head();
        if (error) return refuse(error);
        if (std::optional<Response> response = server_.handler_.answer_head(request_)) return response;
        if (!parser_.is_done() && io::lower_case(request_.header("expect").value_or("")) == "100-continue") {
            beast::response<beast::string_body> go_on(beast::status::continue_, 11);
            beast::write(stream_, go_on, error);
        }
        const Deadline began = after(body_seconds);
        std::string& body = parser_.get().body();
        while (!error && !parser_.is_done()) {
            stream_.deadline = began + (after(seconds_for(body.size())) - Deadline::clock::now());
            beast::read_some(stream_, buffer_, parser_, error);
            if (!server_.hold(body.size() - held_))
                return refuse(503, "too many large requests are under way; try again");
            held_ = body.size();
        }
        if (error) return refuse(error);
        request_.body = std::move(body);
        return std::nullopt;
    }

    void send(Response given, bool keeps_alive) {
        beast::response<beast::string_body> response;
        response.result(given.status);
        for (const auto& [name, value] : given.headers) response.insert(name, value);
        if (!given.body.empty()) response.set(beast::field::content_type, given.content_type);
        response.version(parser_.get().version() == 10 ? 10 : 11);
        response.keep_alive(keeps_alive);
        if (given.status != 204) response.content_length(given.body.size());
        stream_.deadline = after(body_seconds + seconds_for(given.body.size()));
        if (request_.method != "HEAD") response.body() = std::move(given.body);
        boost::system::error_code error;
        beast::write(stream_, response, error);
    }

    Server& server_;
    Connection& connection_;
    boost::beast::flat_buffer& buffer_;
    BeastStream<Socket> stream_;
    beast::request_parser<beast::string_body> parser_;
    Request request_;
    std::size_t held_ = 0;
};

bool Server::hold(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    if (held_bytes_ + bytes > most_bodies * most_body_bytes_) return false;
    held_bytes_ += bytes;
    return true;
}

void Server::release(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    held_bytes_ -= bytes;
}

void Server::set_idle(Connection& connection, bool idle) {
    const std::scoped_lock lock(mutex_);
    connection.idle_since = idle ? std::optional(Deadline::clock::now()) : std::nullopt;
    if (idle && is_closing_) connection.socket.shut_down();
}

void Server::converse(std::list<Connection>::iterator connection) noexcept {
    try {
        boost::beast::flat_buffer buffer(std::size_t{8} * most_head_bytes);
        buffer.reserve(std::size_t{4} * most_head_bytes);
        while (Exchange(*this, *connection, buffer).run()) continue;
    } catch (const std::exception&) {
        // The client has gone, or memory has, and nobody is left to tell.
        connection->socket.shut_down();
    }
    const std::scoped_lock lock(mutex_);
    connections_.erase(connection);
    ended_.notify_all();
}

bool Server::make_room() {
    std::unique_lock lock(mutex_);
    const auto has_room = [&] { return connections_.size() < most_connections; };
    if (has_room()) return true;
    const auto since = [](const Connection& own) { return own.idle_since.value_or(Deadline::max()); };
    const Connection& oldest = *std::ranges::min_element(connections_, {}, since);
    // One that has only just come may be about to speak.
    if (since(oldest) < after(-0.1)) oldest.socket.shut_down();
    return ended_.wait_until(lock, after(0.02), has_room);
}

void Server::take(Socket socket) {
    const std::scoped_lock lock(mutex_);
    const auto connection = connections_.insert(connections_.end(), {std::move(socket)});
    try {
        std::thread([this, connection] { converse(connection); }).detach();
    } catch (const std::system_error&) {
        connections_.erase(connection);
    }
}

void Server::run(const std::function<bool()>& is_over) {
    while (!is_over()) {
        // While all connections are at work, new ones wait in the system's queue.
        if (!listener_.becomes_readable(after(0.05)) || !make_room()) continue;
        if (Socket socket = listener_.accept(after(0.05)); socket.is_open()) take(std::move(socket));
    }
    { const Socket closed = std::move(listener_); }
    std::unique_lock lock(mutex_);
    is_closing_ = true;
    for (const bool all : {false, true}) {
        for (const Connection& connection : connections_) {
            if (all || connection.idle_since) connection.socket.shut_down();
        }
        ended_.wait_until(lock, after(all ? 60 : linger_seconds), [&] { return connections_.empty(); });
    }
}

}  // namespace haulplan::http
