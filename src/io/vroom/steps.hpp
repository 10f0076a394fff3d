#pragma once

#include <map>
#include <utility>
#include <vector>

#include "io/vroom/unknown_keys.hpp"
#include "model/vroom_labels.hpp"

// Lists of VROOM's steps: those that a problem gives for a vehicle, and those of an answer.

namespace haulplan::io {

/// Finds the tasks that steps name. The problem must outlive it.
class TaskDirectory {
public:
    /// With no labels, ids are positions from 1.
    TaskDirectory(const Problem& problem, const VroomLabels* labels);

    /// What the record's `type` and `id` name. A break's index is among these labels, or 0 with none. Throws
    /// InputError.
    [[nodiscard]] VroomLabels::Step step(const Field& record, const VroomLabels::Vehicle* vehicle) const;
    /// The stop for a job, a pickup or a delivery.
    [[nodiscard]] Stop stop(const VroomLabels::Step& step) const;

private:
    const Problem& problem_;
    std::map<std::pair<Action, std::uint64_t>, std::size_t> shipments_;
};

/// Fills in `Vehicle::steps` and `VroomLabels::start`. There is a record for each of the problem's trucks.
void read_steps(const std::vector<Field>& vehicles, const Problem& problem, VroomLabels& labels,
                UnknownKeys& unknown);

/// An id of VROOM's. Throws InputError.
[[nodiscard]] std::uint64_t read_vroom_id(const Field& field);

}  // namespace haulplan::io
