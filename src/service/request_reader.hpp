#pragma once

#include "haulplan/reroute.hpp"
#include "io/parse/field.hpp"
#include "io/parse/intake.hpp"
#include "service/settings.hpp"

namespace haulplan::service {

/// Reads the parts of a request in our own protocol. It opens no file. Calls throw InputError or Refusal.
class RequestReader {
public:
    /// The body has a `problem` or `tables`, and of other keys only `options` and these. Or it is a problem
    /// itself. The network may be null.
    RequestReader(std::string_view body, const io::Words& keys, roads::PreparedNetwork* network,
                  const Limits& limits);

    /// The request, unless that is only a problem.
    [[nodiscard]] const io::Field& top() const { return top_; }
    [[nodiscard]] Problem problem();
    /// In haulplan's shape or VROOM's.
    [[nodiscard]] Plan plan(const io::Field& field, const Problem& problem);
    [[nodiscard]] Events events(const Problem& problem);

    /// What it has made of each table's columns, also where reading has failed.
    [[nodiscard]] io::Json tables_json() const;

private:
    [[nodiscard]] Problem problem_in_tables(const io::Field& record);
    /// It gives the name under which the intake has it.
    [[nodiscard]] std::filesystem::path upload(const io::Field& record);

    const Limits& limits_;
    io::Intake intake_;
    io::Json document_;
    io::Field top_;
};

/// The problem as a later request can hold it, with no name of the service's files. Throws InputError where
/// `problem_file` does.
[[nodiscard]] io::Json portable_json(const Problem& problem);

}  // namespace haulplan::service
