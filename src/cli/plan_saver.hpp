#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/plan.hpp"

namespace haulplan::cli {

/// Keeps a running solve's best plan in a file, for `--initial` to resume from.
class PlanSaver {
public:
    explicit PlanSaver(std::filesystem::path file) : file_(std::move(file)) {}

    /// Saves to the output itself if it is new, or is the `initial` plan, which the run can only better.
    /// Any other stays as it is until the end, so the plans go beside it. Nothing for a device or a pipe,
    /// or if the file beside it is one of the `inputs`.
    [[nodiscard]] static std::optional<PlanSaver> for_output(
        const std::string& output, const std::optional<std::string>& initial, bool in_other_format,
        const std::vector<std::filesystem::path>& inputs);

    /// Saves beside the output: the plan, and the remaining problem that it belongs to.
    [[nodiscard]] static std::optional<PlanSaver> for_repair(
        const std::string& output, const std::vector<std::filesystem::path>& inputs);

    /// The run is worth more than this plan, so a failure is only warned of.
    void save(const Plan& plan);
    void save(const Problem& rest, const Plan& plan);
    /// Once the output is written: removes what was saved beside it.
    void clear() const;

private:
    void fail(const std::exception& error);
    [[nodiscard]] std::filesystem::path problem_name() const;

    std::filesystem::path file_;
    bool beside_ = false;
    bool saved_ = false;
    bool has_problem_ = false;
    bool warned_ = false;
};

}  // namespace haulplan::cli
