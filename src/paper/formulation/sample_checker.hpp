#pragma once

#include <string>

#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {

/// Holds values of the shared variables against the rules. Threads may share it.
class SampleChecker {
public:
    explicit SampleChecker(const Layout& layout);

    [[nodiscard]] bool accepts(std::span<const std::uint8_t> shared) const;
    /// Each broken rule, by its name and in words.
    [[nodiscard]] std::vector<std::string> faults(std::span<const std::uint8_t> shared) const;

private:
    std::vector<Rule> rules_;
};

}  // namespace haulplan::formulation
