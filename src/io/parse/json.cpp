#include "io/parse/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <vector>

#include "io/parse/encoding.hpp"
#include "io/parse/json_survey.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t most_keys_searched = 32;

/// Builds the document from the parser's events. The library's own builder lets a repeated key silently
/// replace the first.
class Builder : public nlohmann::json_sax<Json> {
public:
    Builder(Json& document, const JsonSurvey& survey, const std::filesystem::path& file, Faults& faults)
        : document_(document), survey_(survey), file_(file), faults_(faults) {}

    bool null() override {
        const auto refused = survey_.refused.find(nulls_++);
        if (refused == survey_.refused.end()) return add(nullptr);
        add(std::numeric_limits<double>::quiet_NaN());
        faults_.add(
            fmt::format("{}{} is not a number that can be used", place_at(open_.size()), refused->second));
        return true;
    }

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
        if (is_repeated(key))
            faults_.add(fmt::format("{}key {} is given twice", place_at(open_.size() - 1), quote(key)));
        key_ = std::move(key);
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const Json::exception& error) override {
        // The library starts with its own error code and, for syntax, its own idea of the place.
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        const std::string_view before = survey_.text().substr(0, position);
        if (const std::size_t at = first_malformed(survey_.text());
            at < position && position <= survey_.text().size())
            fail_at(file_, last_line(before), "is not UTF-8");
        if (trimmed(survey_.text()).empty()) fail_at(file_, 1, "not valid JSON: the file is empty");
        fail_at(file_, last_line(before),
                fmt::format("not valid JSON: {}{}", printable(cause.substr(0, 200)),
                            position > survey_.text().size() ? "; the file may be cut short" : ""));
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
        if (open_.size() == limits::nesting)
            throw InputError(fmt::format("{}nested more than {} deep", place_at(3), limits::nesting));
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

    /// Of the last value at that depth, to begin a message.
    [[nodiscard]] std::string place_at(std::size_t deepest) const {
        std::string path;
        for (std::size_t depth = 0; depth < deepest; ++depth) {
            const Json& outer = *open_[depth];
            path += outer.is_array() ? fmt::format("[{}]", outer.size() - 1)
                                     : (depth > 0 ? "." : "") + printable(std::prev(outer.end()).key());
        }
        return fmt::format("{}: {}{}", file_.string(), path, path.empty() ? "" : ": ");
    }

    Json& document_;
    const JsonSurvey& survey_;
    const std::filesystem::path& file_;
    Faults& faults_;
    std::size_t nulls_ = 0;
    std::vector<Json*> open_;
    std::array<Keys, limits::nesting> later_keys_;
    std::string key_;
};

}  // namespace

Json parse_json(std::string_view text, const std::filesystem::path& file, Faults& faults) {
    const JsonSurvey survey = survey_json(text, file);
    Json document;
    Builder builder(document, survey, file, faults);
    Json::sax_parse(survey.text(), &builder);
    return document;
}

}  // namespace haulplan::io
