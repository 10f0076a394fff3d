#include "model/goods.hpp"

#include <string_view>
#include <unordered_map>

namespace haulplan {

Goods::Goods(const Problem& problem) {
    if (problem.incompatible.empty()) return;
    std::unordered_map<std::string_view, std::size_t> numbers;
    for (const auto& [one, other] : problem.incompatible) {
        const std::size_t first = numbers.try_emplace(one, numbers.size() + 1).first->second;
        const std::size_t second = numbers.try_emplace(other, numbers.size() + 1).first->second;
        foes_.resize(numbers.size() + 1);
        foes_[first].push_back(second);
        foes_[second].push_back(first);
    }
    for (const Shipment& shipment : problem.shipments) {
        const auto known = shipment.goods ? numbers.find(*shipment.goods) : numbers.end();
        kinds_.push_back(known == numbers.end() ? 0 : known->second);
    }
}

}  // namespace haulplan
