#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/error.hpp"

namespace haulplan {

/// Gathers what is wrong with an input, so that the user hears of it all at once.
class Faults {
public:
    static constexpr std::size_t most = 50;

    /// Each line is a fault. Past `most` there is no use in going on, so it throws as `raise` does.
    void add(std::string_view lines);
    /// Adds the faults of an InputError that the step throws. Returns whether it threw none.
    bool attempt(const std::function<void()>& step);
    /// Throws InputError with a line for each fault, if there is any.
    void raise() const;

    /// To end a step whose cause of failure has been added already.
    // NOLINTNEXTLINE(modernize-return-braced-init-list): the constructor is explicit.
    [[nodiscard]] static InputError known() { return InputError(""); }

private:
    std::vector<std::string> lines_;
    bool any_ = false;
    bool more_ = false;
};

/// Throws InputError with each cause after the `subject`, if there is any.
void raise_all(std::string_view subject, const std::vector<std::string>& causes);

}  // namespace haulplan
