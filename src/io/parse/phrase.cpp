#include "io/parse/phrase.hpp"

#include <algorithm>
#include <bit>

namespace haulplan::io {

Phrase::Phrase(std::string_view key, std::string_view pattern, const WordSets& sets, bool doubtful)
    : key_(key), doubtful_(doubtful) {
    for (const std::string_view text : parts_of(pattern, " ")) {
        Slot& slot = slots_.emplace_back(Slot{{}, text.ends_with('?')});
        for (const std::string_view word : parts_of(text, "|?")) {
            const auto set = std::ranges::find(sets, word, &WordSets::value_type::first);
            const Words words = set == sets.end() ? Words{word} : parts_of(set->second, "|");
            slot.words.insert(slot.words.end(), words.begin(), words.end());
        }
    }
}

Words Phrase::rests(std::string_view letters) const {
    if (letters.size() >= 64) return {};
    // A bit for each place in the letters at which the slots so far can end.
    std::uint64_t ends = 1;
    for (const auto& [words, optional] : slots_) {
        std::uint64_t next = optional ? ends : 0;
        for (; ends != 0; ends &= ends - 1) {
            const auto at = static_cast<std::size_t>(std::countr_zero(ends));
            const std::string_view rest = letters.substr(at);
            for (const std::string_view word : words) {
                if (!rest.empty() && rest[0] == word[0] && rest.starts_with(word))
                    next |= std::uint64_t{1} << (at + word.size());
            }
        }
        ends = next;
        if (ends == 0) return {};
    }
    Words rests;
    for (std::size_t at = letters.size(); at > 0; --at) {
        if (((ends >> at) & 1U) != 0) rests.push_back(letters.substr(at));
    }
    return rests;
}

}  // namespace haulplan::io
