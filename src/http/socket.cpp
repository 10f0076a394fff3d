#include "http/socket.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <functional>
#include <memory>
#include <system_error>
#include <thread>

namespace haulplan::http {
namespace {

constexpr int stream_type = SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK;

[[noreturn]] void fail(int error) {
    throw std::system_error(error, std::generic_category());
}

bool must_wait() {
    return errno == EAGAIN || errno == EINTR;
}

bool await(int descriptor, short events, Deadline deadline) {
    while (true) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Deadline::clock::now());
        pollfd watched{descriptor, events, 0};
        const int ready =
            poll(&watched, 1, static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, 60'000)));
        if (ready > 0) return true;
        if (ready < 0 && errno != EINTR) fail(errno);
        if (Deadline::clock::now() >= deadline) return false;
    }
}

void set_flag(const Socket& socket, int level, int option) {
    const int on = 1;
    setsockopt(socket.descriptor(), level, option, &on, sizeof on);
}

std::unique_ptr<addrinfo, void (*)(addrinfo*)> addresses_of(const std::string& host,
                                                            const std::string& port) {
    addrinfo hints{};
    hints.ai_socktype = SOCK_STREAM;
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(host.c_str(), port.c_str(), &hints, &found); error != 0)
        throw std::runtime_error(gai_strerror(error));
    return {found, freeaddrinfo};
}

/// The first of the host's addresses for which `use` gives no error number.
Socket first_working(const std::string& host, const std::string& port,
                     const std::function<int(const Socket&, const addrinfo&)>& use) {
    const auto addresses = addresses_of(host, port);
    int error = EADDRNOTAVAIL;
    for (const addrinfo* address = addresses.get(); address != nullptr && error != EADDRINUSE;
         address = address->ai_next) {
        Socket socket(::socket(address->ai_family, stream_type, 0));
        error = socket.is_open() ? use(socket, *address) : errno;
        if (error == 0) return socket;
    }
    fail(error);
}

union Address {
    sockaddr any;
    sockaddr_in old;
    sockaddr_in6 wide;
};

/// A message of one byte, with room for one descriptor.
struct Envelope {
    char byte = 0;
    iovec content{&byte, 1};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    msghdr message{nullptr, 0, &content, 1, control.data(), control.size(), 0};
};

}  // namespace

Deadline after(double seconds) {
    constexpr double years = 1e8;
    return Deadline::clock::now() + std::chrono::duration_cast<Deadline::duration>(
                                        std::chrono::duration<double>(std::min(seconds, years)));
}

bool is_loopback(const std::string& host) {
    const auto addresses = addresses_of(host, "0");
    for (const addrinfo* entry = addresses.get(); entry != nullptr; entry = entry->ai_next) {
        Address address{};
        std::memcpy(&address, entry->ai_addr, std::min<std::size_t>(entry->ai_addrlen, sizeof address));
        if (entry->ai_family == AF_INET
                ? ntohl(address.old.sin_addr.s_addr) >> 24U != IN_LOOPBACKNET
                : std::memcmp(&address.wide.sin6_addr, &in6addr_loopback, sizeof(in6_addr)) != 0)
            return false;
    }
    return true;
}

Socket& Socket::operator=(Socket&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
}

Socket::~Socket() {
    if (is_open()) close(descriptor_);
}

Socket Socket::connect(const std::string& host, const std::string& port, Deadline deadline) {
    return first_working(host, port, [&](const Socket& socket, const addrinfo& address) {
        if (::connect(socket.descriptor_, address.ai_addr, address.ai_addrlen) == 0) return 0;
        if (errno != EINPROGRESS) return errno;
        if (!socket.becomes_writable(deadline)) return ETIMEDOUT;
        int error = 0;
        socklen_t size = sizeof error;
        getsockopt(socket.descriptor_, SOL_SOCKET, SO_ERROR, &error, &size);
        return error;
    });
}

Socket Socket::listen(const std::string& host, unsigned port) {
    return first_working(host, std::to_string(port), [](const Socket& socket, const addrinfo& address) {
        set_flag(socket, SOL_SOCKET, SO_REUSEADDR);
        const bool listens = bind(socket.descriptor_, address.ai_addr, address.ai_addrlen) == 0 &&
                             ::listen(socket.descriptor_, SOMAXCONN) == 0;
        return listens ? 0 : errno;
    });
}

std::pair<Socket, Socket> Socket::pair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, stream_type, 0, ends.data()) != 0) fail(errno);
    return {Socket(ends[0]), Socket(ends[1])};
}

unsigned Socket::port() const {
    Address address{};
    socklen_t size = sizeof address;
    if (getsockname(descriptor_, &address.any, &size) != 0) fail(errno);
    return ntohs(address.any.sa_family == AF_INET ? address.old.sin_port : address.wide.sin6_port);
}

Socket Socket::accept(Deadline deadline) const {
    if (!becomes_readable(deadline)) return Socket();
    Socket client(accept4(descriptor_, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
    // Out of descriptors, it would come back at once.
    if (!client.is_open() && (errno == EMFILE || errno == ENFILE)) std::this_thread::sleep_until(deadline);
    if (client.is_open()) set_flag(client, IPPROTO_TCP, TCP_NODELAY);
    return client;
}

bool Socket::becomes_readable(Deadline deadline) const {
    return await(descriptor_, POLLIN, deadline);
}

bool Socket::becomes_writable(Deadline deadline) const {
    return await(descriptor_, POLLOUT, deadline);
}

bool Socket::peer_has_left() const {
    return await(descriptor_, POLLRDHUP, after(0));
}

std::size_t Socket::read_some(std::span<char> bytes, Deadline deadline) const {
    while (true) {
        const ssize_t size = recv(descriptor_, bytes.data(), bytes.size(), 0);
        if (size >= 0) return size;
        if (!must_wait()) fail(errno);
        if (!becomes_readable(deadline)) fail(ETIMEDOUT);
    }
}

bool Socket::read_all(std::span<char> bytes, Deadline deadline) const {
    for (std::size_t size = 1; !bytes.empty() && size > 0; bytes = bytes.subspan(size))
        size = read_some(bytes, deadline);
    return bytes.empty();
}

void Socket::write_all(std::string_view bytes, Deadline deadline) const {
    while (!bytes.empty()) {
        const ssize_t size = send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (size < 0 && !must_wait()) fail(errno);
        if (size < 0 && !becomes_writable(deadline)) fail(ETIMEDOUT);
        bytes.remove_prefix(std::max<ssize_t>(size, 0));
    }
}

void Socket::linger(Deadline deadline) const noexcept {
    shutdown(descriptor_, SHUT_WR);
    std::array<char, 1U << 14U> unread{};
    try {
        while (Deadline::clock::now() < deadline && read_some(unread, deadline) > 0) continue;
    } catch (const std::system_error&) {
        return;
    }
}

void Socket::shut_down() const noexcept {
    shutdown(descriptor_, SHUT_RDWR);
}

void Socket::send_socket(const Socket& socket) const {
    Envelope envelope;
    cmsghdr* const header = CMSG_FIRSTHDR(&envelope.message);
    header->cmsg_level = SOL_SOCKET;
    header->cmsg_type = SCM_RIGHTS;
    header->cmsg_len = CMSG_LEN(sizeof(int));
    std::memcpy(CMSG_DATA(header), &socket.descriptor_, sizeof(int));
    while (sendmsg(descriptor_, &envelope.message, MSG_NOSIGNAL) < 0) {
        if (!must_wait()) fail(errno);
        if (!becomes_writable(after(10))) fail(ETIMEDOUT);
    }
}

Socket Socket::receive_socket() const {
    while (true) {
        Envelope envelope;
        const ssize_t size =
            becomes_readable(after(60)) ? recvmsg(descriptor_, &envelope.message, MSG_CMSG_CLOEXEC) : 1;
        if (size == 0 || (size < 0 && !must_wait())) return Socket();
        const cmsghdr* const header = CMSG_FIRSTHDR(&envelope.message);
        if (size < 0 || header == nullptr || header->cmsg_type != SCM_RIGHTS) continue;
        Socket socket;
        std::memcpy(&socket.descriptor_, CMSG_DATA(header), sizeof(int));
        return socket;
    }
}

}  // namespace haulplan::http
