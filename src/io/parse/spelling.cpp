#include "io/parse/spelling.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "text/words.hpp"

namespace haulplan::io {
namespace {

/// Sorting a run of accents takes the square of its length, and no name is longer than this.
constexpr std::size_t longest_name = 1000;

std::string mapped(std::string_view text, int options) {
    if (is_ascii(text) || text.size() > longest_name) return std::string(text);
    const std::vector<utf8proc_uint8_t> bytes(text.begin(), text.end());
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t size = utf8proc_map(bytes.data(), static_cast<utf8proc_ssize_t>(bytes.size()),
                                               &result, static_cast<utf8proc_option_t>(options));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
    return size < 0 ? std::string(text) : std::string(result, result + size);
}

}  // namespace

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char letter) { return static_cast<unsigned char>(letter) < 0x80; });
}

std::string composed(std::string_view text) {
    std::string plain = mapped(trimmed(text), UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    for (std::size_t at = 0;
         plain.size() <= longest_name && (at = plain.find("\u00a0", at)) != std::string::npos;)
        plain.replace(at, 2, " ");
    return plain;
}

std::string folded(std::string_view text) {
    return lower_case(mapped(trimmed(text), UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD));
}

std::string squashed(std::string_view text) {
    std::string letters = folded(text);
    std::erase_if(letters, [](char letter) {
        return static_cast<unsigned char>(letter) < 0x80 && !is_digit(letter) &&
               (letter < 'a' || letter > 'z');
    });
    return letters;
}

void Spellings::add(const std::string& id) {
    if (std::string usual = composed(id); usual != id) unusual_.try_emplace(std::move(usual), id);
}

void Spellings::mend(std::string& reference) const {
    if (reference.empty() || is_defined_(reference)) return;
    const std::string usual = composed(reference);
    if (const auto known = unusual_.find(usual); is_defined_(usual)) {
        reference = usual;
    } else if (known != unusual_.end()) {
        reference = known->second;
    }
}

}  // namespace haulplan::io
