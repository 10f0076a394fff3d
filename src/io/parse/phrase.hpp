#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "text/words.hpp"

namespace haulplan::io {

/// Sets of words that many phrases share, each under a name that begins with `$`.
using WordSets = std::vector<std::pair<std::string_view, std::string_view>>;

/// A family of titles that mean one key. The pattern "total|gross? weight|wt" has two slots, of which the
/// first may be left out. It is matched against a title's letters and digits alone, so that "Gross Weight",
/// "gross_wt" and "GrossWeight" are all the same.
class Phrase {
public:
    /// `key` is written as for `--column`. The texts must outlive the phrase.
    Phrase(std::string_view key, std::string_view pattern, const WordSets& sets, bool doubtful = false);

    [[nodiscard]] std::string_view key() const { return key_; }
    [[nodiscard]] bool doubtful() const { return doubtful_; }

    /// What is left of the letters after each way in which they begin with the phrase, the shortest first.
    [[nodiscard]] Words rests(std::string_view letters) const;

private:
    struct Slot {
        Words words;
        bool optional;
    };

    std::string_view key_;
    std::vector<Slot> slots_;
    bool doubtful_;
};

}  // namespace haulplan::io
