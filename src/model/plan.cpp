#include "haulplan/plan.hpp"

#include <array>

namespace haulplan {

const char* name(Action action) {
    constexpr std::array names{"pickup", "delivery", "start", "end", "break", "job", "drop", "collect"};
    return names.at(static_cast<std::size_t>(action));
}

const char* name(Status status) {
    constexpr std::array names{"optimal", "feasible", "partial"};
    return names.at(static_cast<std::size_t>(status));
}

}  // namespace haulplan
