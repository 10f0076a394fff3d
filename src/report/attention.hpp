#pragma once

#include <string>
#include <vector>

#include "haulplan/edit.hpp"
#include "report/run_sheet.hpp"

// What a dispatcher should look at, or tell someone of.

namespace haulplan::reporting {

struct Concern {
    /// "broken rule", "unserved", "late", "overtime", "tight", "long day" or "idle".
    std::string kind;
    /// Empty if it is about none.
    std::string truck;
    std::string text;
};

/// The gravest kinds first, and within a kind the worst.
[[nodiscard]] std::vector<Concern> concerns(const Problem& problem, const Plan& plan,
                                            const std::vector<RunSheet>& sheets,
                                            const std::vector<Breach>& breaches);

/// After a reroute: the labels of the trucks that are out of service.
[[nodiscard]] std::vector<std::string> out_of_service(const Problem& problem, const Plan& plan);

/// One of a repair's new times, in words.
struct PhoneCall {
    std::string shipment;
    std::string action;
    std::string customer;
    std::string phone;
    std::string before;
    std::string after;
    /// "0:25 later".
    std::string change;
};

[[nodiscard]] std::vector<PhoneCall> phone_calls(const Problem& problem, const Repair& repair);

}  // namespace haulplan::reporting
