#include "io/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include <vector>

#include "haulplan/error.hpp"
#include "io/text.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_keys_searched = 32;

/// Builds the document from the parser's events. The library's own builder lets a repeated key silently
/// replace the first.
class Builder : public nlohmann::json_sax<Json> {
public:
    Builder(Json& document, std::string_view text, const std::filesystem::path& file)
        : document_(document), text_(text), file_(file) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
    bool string(string_t& value) override { return add(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& key) override {
        if (is_repeated(key)) fail(fmt::format("key {} is given twice", quote(key)));
        key_ = std::move(key);
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const Json::exception& error) override {
        // The library starts with its own error code and, for syntax, its own idea of the place.
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        const std::string_view before = text_.substr(0, position);
        require_utf8(text_, file_);
        fail_at(file_, std::max<std::size_t>(1, lines_of(before).size()),
                fmt::format("not valid JSON: {}", printable(cause.substr(0, 200))));
    }

private:
    using Keys = std::unordered_set<std::string>;

    Json& place(Json value) {
        if (open_.empty()) return document_ = std::move(value);
        if (open_.back()->is_array()) return open_.back()->emplace_back(std::move(value));
        return open_.back()
            ->get_ref<Json::object_t&>()
            .emplace_back(std::move(key_), std::move(value))
            .second;
    }

    /// An ordered object is searched from its start, so the later keys of a large one are kept in a set.
    bool is_repeated(const std::string& key) {
        const auto& entries = open_.back()->get_ref<const Json::object_t&>();
        const auto searched = static_cast<std::ptrdiff_t>(std::min(entries.size(), most_keys_searched));
        if (std::any_of(entries.begin(), entries.begin() + searched,
                        [&](const auto& entry) { return entry.first == key; }))
            return true;
        return entries.size() >= most_keys_searched && !later_keys_[open_.size() - 1].insert(key).second;
    }

    bool add(Json value) {
        place(std::move(value));
        return true;
    }

    bool open(Json container) {
        if (open_.size() == deepest_nesting) fail(fmt::format("nested more than {} deep", deepest_nesting));
        // An ordered object copies its values when it grows, and at the top they can be huge.
        if (container.is_object() && open_.size() < 2) container.get_ref<Json::object_t&>().reserve(16);
        open_.push_back(&place(std::move(container)));
        return true;
    }

    bool close() {
        open_.pop_back();
        if (!later_keys_[open_.size()].empty()) later_keys_[open_.size()] = Keys();
        return true;
    }

    [[noreturn]] void fail(std::string_view cause) const {
        std::string path;
        for (std::size_t depth = 0; depth + 1 < open_.size(); ++depth) {
            const Json& outer = *open_[depth];
            path += outer.is_array() ? fmt::format("[{}]", outer.size() - 1)
                                     : (depth > 0 ? "." : "") + printable(std::prev(outer.end()).key());
        }
        throw InputError(fmt::format("{}: {}{}{}", file_.string(), path, path.empty() ? "" : ": ", cause));
    }

    Json& document_;
    std::string_view text_;
    const std::filesystem::path& file_;
    std::vector<Json*> open_;
    std::array<Keys, deepest_nesting> later_keys_;
    std::string key_;
};

}  // namespace

Json parse_json(std::string_view text, const std::filesystem::path& file) {
    Json document;
    Builder builder(document, text, file);
    Json::sax_parse(text, &builder);
    return document;
}

}  // namespace haulplan::io
