#pragma once

#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "http/socket.hpp"

namespace haulplan::http {

namespace beast = boost::beast::http;

/// Lets Boost.Beast read and write through a `Socket`, or the like, until a deadline. A failure of the
/// transport is thrown, and only the end of the stream is an error code.
template <class Transport>
struct BeastStream {
    const Transport& transport;
    Deadline deadline{};

    template <class Buffers>
    std::size_t read_some(const Buffers& buffers, boost::system::error_code& error) {
        const boost::asio::mutable_buffer first = *boost::asio::buffer_sequence_begin(buffers);
        const std::size_t size =
            transport.read_some({static_cast<char*>(first.data()), first.size()}, deadline);
        error = size == 0 ? boost::asio::error::eof : boost::system::error_code();
        return size;
    }

    template <class Buffers>
    std::size_t write_some(const Buffers& buffers, boost::system::error_code& error) {
        std::string bytes(std::min<std::size_t>(boost::asio::buffer_size(buffers), 1U << 16U), '\0');
        boost::asio::buffer_copy(boost::asio::buffer(bytes), buffers);
        transport.write_all(bytes, deadline);
        error = {};
        return bytes.size();
    }

    // Beast asks for these, and calls neither.
    template <class Buffers>
    std::size_t read_some(const Buffers& buffers);
    template <class Buffers>
    std::size_t write_some(const Buffers& buffers);
};

}  // namespace haulplan::http
