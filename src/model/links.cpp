#include "model/links.hpp"

#include <algorithm>

#include "model/rules.hpp"

namespace haulplan {

Links::Links(const Problem& problem) {
    const std::vector<Shipment>& shipments = problem.shipments;
    if (std::ranges::all_of(shipments,
                            [](const Shipment& any) { return !any.same_truck && any.after.empty(); }))
        return;
    entries_.resize(shipments.size());
    std::unordered_map<std::string_view, std::size_t> numbers;
    for (std::size_t index = 0; index < shipments.size(); ++index)
        numbers.emplace(shipments[index].id, index);
    std::unordered_map<std::string_view, std::size_t> labels;
    for (std::size_t index = 0; index < shipments.size(); ++index) {
        if (const auto& label = shipments[index].same_truck) {
            entries_[index].group = labels.try_emplace(*label, groups_.size()).first->second;
            groups_.resize(labels.size() + 1);
            groups_[entries_[index].group].push_back(index);
        }
        for (const std::string& id : shipments[index].after) {
            const auto other = numbers.find(id);
            if (other == numbers.end()) continue;
            entries_[index].earlier.push_back(other->second);
            entries_[other->second].later.push_back(index);
        }
    }
}

std::vector<std::size_t> Links::mates(std::size_t shipment) const {
    std::vector<std::size_t> all;
    for (const std::span<const std::size_t> some : {group(shipment), earlier(shipment), later(shipment)})
        std::ranges::remove_copy(some, std::back_inserter(all), shipment);
    return all;
}

/// What is left of a topological sort leads back into a cycle.
std::vector<std::size_t> Links::find_cycle() const {
    std::vector<std::size_t> waiting;
    std::vector<std::size_t> ready;
    for (const Entry& own : entries_) {
        if (own.earlier.empty()) ready.push_back(waiting.size());
        waiting.push_back(own.earlier.size());
    }
    for (std::size_t done = 0; done < ready.size(); ++done) {
        for (const std::size_t next : later(ready[done])) {
            if (--waiting[next] == 0) ready.push_back(next);
        }
    }
    if (ready.size() == entries_.size()) return {};
    const auto is_stuck = [&](std::size_t shipment) { return waiting[shipment] > 0; };
    std::vector<bool> seen(entries_.size());
    std::vector<std::size_t> path;
    auto here = static_cast<std::size_t>(std::ranges::max_element(waiting) - waiting.begin());
    for (; !seen[here]; here = *std::ranges::find_if(earlier(here), is_stuck)) {
        seen[here] = true;
        path.push_back(here);
    }
    path.erase(path.begin(), std::ranges::find(path, here));
    return path;
}

}  // namespace haulplan
