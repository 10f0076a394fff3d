#include "http/client.hpp"

#include <openssl/err.h>
#include <openssl/ssl.h>

#include <memory>

#include "http/beast_stream.hpp"
#include "system/limits.hpp"

namespace haulplan::http {
namespace {

constexpr double seconds_to_connect = 10;

class TlsConnection {
public:
    /// The socket must outlive it.
    TlsConnection(const Socket& socket, std::string host, Deadline deadline) : socket_(socket) {
        if (!context_) throw std::runtime_error("TLS is not available");
        SSL_CTX_set_default_verify_paths(context_.get());
#ifdef SSL_OP_IGNORE_UNEXPECTED_EOF
        // Many servers just hang up at the end of an answer.
        SSL_CTX_set_options(context_.get(), SSL_OP_IGNORE_UNEXPECTED_EOF);
#endif
        SSL_CTX_set_verify(context_.get(), SSL_VERIFY_PEER, nullptr);
        session_.reset(SSL_new(context_.get()));
        if (!session_ || SSL_set1_host(session_.get(), host.c_str()) != 1)
            throw std::runtime_error("TLS is not available for that host");
        SSL_ctrl(session_.get(), SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, host.data());
        SSL_set_fd(session_.get(), socket.descriptor());
        if (complete([&] { return SSL_connect(session_.get()); }, deadline) == 0)
            throw std::runtime_error("TLS: the server hung up");
    }

    [[nodiscard]] std::size_t read_some(std::span<char> bytes, Deadline deadline) const {
        return complete(
            [&] { return SSL_read(session_.get(), bytes.data(), static_cast<int>(bytes.size())); }, deadline);
    }

    void write_all(std::string_view bytes, Deadline deadline) const {
        complete([&] { return SSL_write(session_.get(), bytes.data(), static_cast<int>(bytes.size())); },
                 deadline);
    }

private:
    // NOLINTNEXTLINE(modernize-use-nodiscard): a write is whole, or the answer to it fails.
    int complete(const std::function<int()>& step, Deadline deadline) const {
        while (true) {
            const int result = step();
            const int error = SSL_get_error(session_.get(), result);
            if (result > 0 || error == SSL_ERROR_ZERO_RETURN) return std::max(result, 0);
            if (error != SSL_ERROR_WANT_READ && error != SSL_ERROR_WANT_WRITE) {
                const char* const cause = ERR_reason_error_string(ERR_get_error());
                throw std::runtime_error(std::string("TLS: ") +
                                         (cause != nullptr ? cause : "the connection is lost"));
            }
            if (!(error == SSL_ERROR_WANT_READ ? socket_.becomes_readable(deadline)
                                               : socket_.becomes_writable(deadline)))
                throw std::system_error(std::make_error_code(std::errc::timed_out));
        }
    }

    const Socket& socket_;
    std::unique_ptr<SSL_CTX, void (*)(SSL_CTX*)> context_{SSL_CTX_new(TLS_client_method()), SSL_CTX_free};
    std::unique_ptr<SSL, void (*)(SSL*)> session_{nullptr, SSL_free};
};

/// With or without TLS.
struct Link {
    const Socket& socket;
    std::optional<TlsConnection> tls{};

    [[nodiscard]] std::size_t read_some(std::span<char> bytes, Deadline deadline) const {
        return tls ? tls->read_some(bytes, deadline) : socket.read_some(bytes, deadline);
    }
    void write_all(std::string_view bytes, Deadline deadline) const {
        tls ? tls->write_all(bytes, deadline) : socket.write_all(bytes, deadline);
    }
};

}  // namespace

Response get(const Endpoint& endpoint, const std::string& target, double seconds) {
    const Socket socket =
        Socket::connect(endpoint.host, endpoint.port, after(std::min(seconds, seconds_to_connect)));
    Link link{socket};
    BeastStream<Link> stream{link, after(seconds)};
    if (endpoint.secure) link.tls.emplace(socket, endpoint.host, stream.deadline);

    beast::request<beast::string_body> request(beast::verb::get, target, 11);
    const std::string host =
        endpoint.host.find(':') == std::string::npos ? endpoint.host : '[' + endpoint.host + ']';
    request.set(beast::field::host,
                endpoint.port == (endpoint.secure ? "443" : "80") ? host : host + ':' + endpoint.port);
    request.set(beast::field::user_agent, "haulplan");
    request.keep_alive(false);
    boost::system::error_code error;
    beast::write(stream, request, error);

    beast::response_parser<beast::string_body> parser;
    parser.body_limit(limits::file_bytes);
    boost::beast::flat_buffer buffer;
    buffer.reserve(1U << 16U);
    if (!error) beast::read(stream, buffer, parser, error);
    if (error) throw std::runtime_error("no whole answer came: " + error.message());
    return {static_cast<int>(parser.get().result_int()), std::move(parser.get().body())};
}

}  // namespace haulplan::http
