#include "cli/plan_saver.hpp"

#include <system_error>
#include <utility>

#include "cli/output.hpp"
#include "haulplan/io.hpp"
#include "io/write/staged_file.hpp"

namespace haulplan::cli {

std::optional<PlanSaver> PlanSaver::for_output(const std::string& output,
                                               const std::optional<std::string>& initial,
                                               bool in_other_format,
                                               const std::vector<std::filesystem::path>& inputs) {
    std::error_code error;
    if (output == standard_output || output.starts_with("/dev/std") || output.starts_with("/dev/fd/") ||
        std::filesystem::is_other(output, error))
        return std::nullopt;
    PlanSaver saver(output);
    saver.beside_ = in_other_format || (std::filesystem::exists(output, error) &&
                                        !(initial && std::filesystem::equivalent(output, *initial, error)));
    if (saver.beside_) saver.file_.replace_extension(".so-far.json");
    if (!io::is_among(saver.file_, inputs)) return saver;
    warn({"the best plan so far is not saved: " + saver.file_.string() + " is one of the inputs"});
    return std::nullopt;
}

std::optional<PlanSaver> PlanSaver::for_repair(const std::string& output,
                                               const std::vector<std::filesystem::path>& inputs) {
    std::optional<PlanSaver> saver = for_output(output, std::nullopt, true, inputs);
    return saver && io::is_among(saver->problem_name(), inputs) ? std::nullopt : saver;
}

void PlanSaver::save(const Plan& plan) {
    try {
        write_file(file_, plan_json(plan));
        saved_ = true;
    } catch (const std::system_error& error) {
        fail(error);
    }
}

void PlanSaver::save(const Problem& rest, const Plan& plan) {
    try {
        if (!has_problem_) write_file(problem_name(), problem_text(rest, problem_name().string()));
        has_problem_ = true;
        save(plan);
    } catch (const std::runtime_error& error) {
        fail(error);
    }
}

void PlanSaver::fail(const std::exception& error) {
    if (!std::exchange(warned_, true))
        warn({std::string("the best plan so far is not saved: ") + error.what()});
}

std::filesystem::path PlanSaver::problem_name() const {
    return std::filesystem::path(file_).replace_extension(".problem.json");
}

void PlanSaver::clear() const {
    if (std::error_code error; beside_ && saved_) std::filesystem::remove(file_, error);
    if (std::error_code error; has_problem_) std::filesystem::remove(problem_name(), error);
}

}  // namespace haulplan::cli
