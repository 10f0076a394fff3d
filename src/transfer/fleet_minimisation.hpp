#pragma once

#include <vector>

#include "transfer/tuning.hpp"
#include "transfer/worker.hpp"

namespace haulplan::transfer {

/// Takes one truck after another from a worker while it anneals, as long as their orders find other places
/// (after Christiaens and Vanden Berghe, 2020). The smallest fleet that served all is then kept to the end.
class FleetMinimisation {
public:
    /// The worker's plan must serve all required orders.
    explicit FleetMinimisation(Worker& worker) : worker_(worker), last_full_(worker.routes().itineraries()) {}

    /// Between steps, with the round's progress from 0 to 1.
    void steer(double progress) {
        if (worker_.score().missed > 0) {
            if (progress - served_all_at_ > tuning::fleet_patience) go_back(progress);
            return;
        }
        served_all_at_ = progress;
        if (progress - saved_at_ < tuning::fleet_interval) return;
        saved_at_ = progress;
        last_full_ = worker_.routes().itineraries();
        if (failures_ < tuning::fleet_failures && progress < tuning::fleet_end) worker_.eliminate_route();
    }

private:
    void go_back(double progress) {
        worker_.load(last_full_);
        worker_.limit_fleet(worker_.routes().hired());
        served_all_at_ = progress;
        ++failures_;
    }

    Worker& worker_;
    std::vector<Itinerary> last_full_;
    double served_all_at_ = 0;
    double saved_at_ = 0;
    int failures_ = 0;
};

}  // namespace haulplan::transfer
