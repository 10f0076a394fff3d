#pragma once

#include <chrono>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace haulplan::http {

using Deadline = std::chrono::steady_clock::time_point;

/// So many seconds from now.
[[nodiscard]] Deadline after(double seconds);

/// Whether only this machine can reach any of the host's addresses. Throws std::runtime_error if it has none.
[[nodiscard]] bool is_loopback(const std::string& host);

/// Owns a socket. Calls throw std::system_error, with `timed_out` once their deadline has passed. One thread
/// may read while another writes.
class Socket {
public:
    explicit Socket(int descriptor = -1) : descriptor_(descriptor) {}
    Socket(Socket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
    Socket& operator=(Socket&& other) noexcept;
    Socket(const Socket&) = delete;
    Socket& operator=(const Socket&) = delete;
    ~Socket();

    [[nodiscard]] static Socket connect(const std::string& host, const std::string& port, Deadline deadline);
    [[nodiscard]] static Socket listen(const std::string& host, unsigned port);
    /// Two that are joined to one another.
    [[nodiscard]] static std::pair<Socket, Socket> pair();

    [[nodiscard]] int descriptor() const { return descriptor_; }
    [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
    /// Of its own end.
    [[nodiscard]] unsigned port() const;

    /// A closed one if no client has come by the deadline, or it could not be taken.
    [[nodiscard]] Socket accept(Deadline deadline) const;
    /// Whether there is something to read by then, or the other end has closed.
    [[nodiscard]] bool becomes_readable(Deadline deadline) const;
    [[nodiscard]] bool becomes_writable(Deadline deadline) const;
    [[nodiscard]] bool peer_has_left() const;
    /// 0 at the end.
    [[nodiscard]] std::size_t read_some(std::span<char> bytes, Deadline deadline) const;
    /// False if the end comes first.
    [[nodiscard]] bool read_all(std::span<char> bytes, Deadline deadline) const;
    void write_all(std::string_view bytes, Deadline deadline) const;

    /// Ends its own side, and passes over what still comes. Closing with unread bytes would reset the
    /// connection, and the other end could lose the last that was written.
    void linger(Deadline deadline) const noexcept;
    /// Wakes a thread that waits for it.
    void shut_down() const noexcept;

    /// Hands a socket to the process at the other end of a pair.
    void send_socket(const Socket& socket) const;
    /// Waits for one. It is closed at the end.
    [[nodiscard]] Socket receive_socket() const;

private:
    int descriptor_;
};

}  // namespace haulplan::http
