#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The pieces that messages are made of.

namespace haulplan {

/// The text with control characters spelt out, so that a user's id cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// Printable, in double quotes, and cut short if it is very long.
[[nodiscard]] std::string quote(std::string_view text);

/// "1 truck", "2 trucks".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// The known word that `word` is most likely a slip for, if any is close.
[[nodiscard]] std::optional<std::string_view> nearest_word(std::string_view word,
                                                           const std::vector<std::string_view>& known);

/// `; did you mean "…"?`, or nothing.
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

}  // namespace haulplan
