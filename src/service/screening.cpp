#include "service/screening.hpp"

#include <fmt/format.h>

#include <charconv>

#include "system/limits.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::service {
namespace {

using io::Json;

constexpr std::size_t most_options = 50;

class Screener : public nlohmann::json_sax<Json> {
public:
    Screener(Json& options, const Limits& limits) : options_(options), limits_(limits) {}

    [[nodiscard]] bool has_events() const { return has_events_; }

    bool null() override { return value(nullptr); }
    bool boolean(bool given) override { return value(given); }
    bool number_integer(number_integer_t given) override { return value(given); }
    bool number_unsigned(number_unsigned_t given) override { return value(given); }
    bool number_float(number_float_t given, const string_t& /*text*/) override { return value(given); }
    bool string(string_t& given) override { return value(given); }
    bool binary(binary_t& /*given*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(true); }
    bool start_array(std::size_t /*size*/) override { return open(false); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& key) override {
        has_events_ = has_events_ || (path_.size() == 1 && key == "events");
        path_.back() = key;
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const Json::exception& error) override {
        const std::string_view cause = error.what();
        throw Refusal(400, "request: not valid JSON: " + printable(cause.substr(cause.find("] ") + 2, 250)));
    }

private:
    template <class Value>
    bool value(const Value& given) {
        if (path_.empty()) throw Refusal(400, "request: expected a JSON object");
        if (path_.size() == 2 && path_[0] == "options" && !path_[1].empty()) {
            if (options_.size() == most_options) throw Refusal(400, "request: options: there are too many");
            options_[path_[1]] = given;
        }
        return true;
    }

    void count_record() {
        const std::size_t list = path_.size() == 3 && (path_[0] == "problem" || path_[0] == "events") ? 1 : 0;
        if (path_.size() != list + 2) return;
        orders_ += io::has_word({"jobs", "shipments", "new_shipments"}, path_[list]) ? 1 : 0;
        trucks_ += io::has_word({"vehicles", "trucks", "new_trucks"}, path_[list]) ? 1 : 0;
        require_size(orders_, trucks_, limits_);
    }

    bool open(bool is_object) {
        if (path_.size() == limits::nesting)
            throw Refusal(400, fmt::format("request: nested more than {} deep", limits::nesting));
        // No option is a list or an object, which the worker says.
        if ((path_.empty() && !is_object) || path_.size() == 2) value(Json::array());
        if (is_object) count_record();
        path_.emplace_back();
        return true;
    }

    bool close() {
        path_.pop_back();
        return true;
    }

    Json& options_;
    const Limits& limits_;
    /// The key at each depth, or nothing in a list.
    std::vector<std::string> path_;
    std::size_t orders_ = 0;
    std::size_t trucks_ = 0;
    bool has_events_ = false;
};

/// A plus sign stays, since an option can have one in an exponent, and none has a space.
std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t sign = text.find('%'); sign != std::string_view::npos; sign = text.find('%')) {
        const std::string_view digits = text.substr(sign + 1, 2);
        unsigned char byte = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr - digits.data() != 2)
            throw Refusal(400,
                          fmt::format("query: {} needs two hexadecimal digits", quote(text.substr(sign, 3))));
        bytes.append(text.substr(0, sign)).push_back(static_cast<char>(byte));
        text.remove_prefix(sign + 3);
    }
    return bytes.append(text);
}

}  // namespace

void require_size(std::size_t orders, std::size_t trucks, const Limits& limits) {
    if (orders > limits.orders)
        throw Refusal(
            413, fmt::format("the request has more than the limit of {}", counted(limits.orders, "order")));
    if (trucks > limits.trucks)
        throw Refusal(
            413, fmt::format("the request has more than the limit of {}", counted(limits.trucks, "truck")));
}

Json query_options(std::string_view query) {
    Json options = Json::object();
    for (const std::string_view part : io::parts_of(query, "&")) {
        const std::size_t sign = std::min(part.find('='), part.size());
        const std::string text = percent_decoded(part.substr(std::min(sign + 1, part.size())));
        const Json value = Json::parse(text, nullptr, false);
        if (options.size() == most_options) throw Refusal(400, "the query has too many options");
        options[percent_decoded(part.substr(0, sign))] =
            value.is_number() || value.is_boolean() ? value : Json(text);
    }
    return options;
}

Task screen(Operation operation, http::Request& request, const Limits& limits, bool may_reroute) {
    Task task{operation, query_options(request.query), std::move(request.body)};
    Screener screener(task.options, limits);
    Json::sax_parse(task.body, &screener);
    if (may_reroute && screener.has_events()) task.operation = Operation::reroute;
    const Json seconds = task.options.value(operation == Operation::vroom ? "l" : "time_limit", Json());
    if (seconds.is_number() && seconds.get<double>() > limits.seconds)
        throw Refusal(413, fmt::format("the request asks for {} s, and the limit is {} s",
                                       seconds.get<double>(), limits.seconds));
    return task;
}

}  // namespace haulplan::service
