#include "io/parse/json_survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "system/limits.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

/// What each takes in the document, at least.
constexpr double bytes_for_value = 16;
constexpr double bytes_for_string = 40;
constexpr double bytes_for_container = 48;

bool is_word_letter(char letter) {
    return is_digit(letter) || letter == '.' || letter == '-' || letter == '+' ||
           (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool is_unusable(std::string_view word) {
    if (word == "NaN" || word == "Infinity" || word == "-Infinity") return true;
    return is_digit(word.back()) && !parse_number(word) &&
           std::abs(std::strtod(std::string(word).c_str(), nullptr)) > 1e300;
}

class Surveyor {
public:
    Surveyor(std::string_view text, const std::filesystem::path& file)
        : text_(text), file_(file), survey_{text} {}

    JsonSurvey run() && {
        // The parser refuses deeper nesting, and so gets no further.
        while (at_ < text_.size() && items_.size() <= limits::nesting + 1) step();
        limits::require_memory(bytes_ + static_cast<double>(text_.size()), file_.string() + ": reading it");
        if (!survey_.refused.empty()) survey_.mended += text_.substr(copied_);
        return std::move(survey_);
    }

private:
    void step() {
        const char letter = text_[at_];
        if (is_word_letter(letter)) return word();
        if (static_cast<unsigned char>(letter) <= ' ') return gap();
        ++at_;
        if (letter == ',') {
            bytes_ += bytes_for_value;
            if (++items_.back() < limits::records) return;
            fail_at(file_, last_line(text_.substr(0, at_)),
                    fmt::format("a list passes the limit of {} items", limits::records));
        } else if (letter == '"') {
            bytes_ += bytes_for_string;
            while (at_ < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 2 : 1;
            ++at_;
        } else if (letter == '[' || letter == '{') {
            bytes_ += bytes_for_container;
            items_.push_back(0);
        } else if ((letter == ']' || letter == '}') && items_.size() > 1) {
            items_.pop_back();
        }
    }

    /// The parser would keep it all, for its message.
    void gap() {
        const std::size_t first = at_;
        while (at_ < text_.size() && static_cast<unsigned char>(text_[at_]) <= ' ') ++at_;
        if (at_ - first > limits::line_bytes)
            fail_at(file_, last_line(text_.substr(0, first + 1)),
                    fmt::format("blanks pass the limit of {} in a row", limits::line_bytes));
    }

    void word() {
        const std::size_t first = at_;
        bool plain = true;
        for (; at_ < text_.size() && is_word_letter(text_[at_]); ++at_) plain = plain && text_[at_] <= '9';
        const std::string_view word = text_.substr(first, at_ - first);
        if (plain && word.size() < 300) return;
        if (word == "null") ++nulls_;
        if (survey_.refused.size() > Faults::most || !is_unusable(word)) return;
        survey_.refused.emplace(nulls_++, word.size() <= 30 ? std::string(word) : quote(word));
        survey_.mended.append(text_.substr(copied_, first - copied_)).append("null");
        copied_ = at_;
    }

    std::string_view text_;
    const std::filesystem::path& file_;
    JsonSurvey survey_;
    std::size_t at_ = 0;
    std::size_t copied_ = 0;
    std::size_t nulls_ = 0;
    double bytes_ = 0;
    /// The commas at the top, and in each open list or object.
    std::vector<std::size_t> items_{0};
};

}  // namespace

JsonSurvey survey_json(std::string_view text, const std::filesystem::path& file) {
    return Surveyor(text, file).run();
}

}  // namespace haulplan::io
