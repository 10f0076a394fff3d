#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace haulplan::io {

[[nodiscard]] bool is_ascii(std::string_view text);

/// Trimmed, with accents composed and no-break spaces made plain.
[[nodiscard]] std::string composed(std::string_view text);
/// In lower case, with look-alikes such as ³ and full-width letters made plain.
[[nodiscard]] std::string folded(std::string_view text);
/// Folded, with only its letters and digits.
[[nodiscard]] std::string squashed(std::string_view text);

/// Unicode has two ways to write an accent, and they look the same. An id stays as it is typed where it is
/// defined, and a reference to it may be written either way.
class Spellings {
public:
    explicit Spellings(std::function<bool(const std::string&)> is_defined)
        : is_defined_(std::move(is_defined)) {}

    /// For each id that is defined.
    void add(const std::string& id);
    /// Gives a reference that matches no id the spelling of one that looks the same, if there is one.
    void mend(std::string& reference) const;

private:
    std::function<bool(const std::string&)> is_defined_;
    /// The ids that differ from their composed form, by that form.
    std::unordered_map<std::string, std::string> unusual_;
};

}  // namespace haulplan::io
