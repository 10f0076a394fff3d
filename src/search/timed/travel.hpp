#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "search/core/instance.hpp"
#include "search/core/leg_table.hpp"
#include "search/timed/leg_cache.hpp"
#include "search/timed/straight_lines.hpp"

namespace haulplan::search::timed {

/// The length and the time of a leg with no road. It is finite, so that sums and differences stay numbers.
inline constexpr float no_road = 1e30F;

/// By this share, the figures for a scan allow too much.
inline constexpr float leniency = 1e-6F;

/// A figure for each leg: from whichever of these it has.
struct Measure {
    std::optional<StraightLines> lines;
    std::optional<LegTable> table;
    std::optional<LegCache> cache;

    /// Whether a leg takes long to work out.
    [[nodiscard]] bool is_slow() const { return cache.has_value(); }

    [[nodiscard]] float operator()(int tail, int head) const {
        if (lines) return (*lines)(tail, head);
        return table ? (*table)(tail, head) : (*cache)(tail, head);
    }
};

/// Those of one class of truck; see `TruckClass::pace`. They are the same where one will do.
struct Legs {
    const Measure* lengths = nullptr;
    const Measure* times = nullptr;

    bool operator==(const Legs&) const = default;
};

/// The legs of each class of truck. Classes with the same matrices share their tables.
class Travel {
public:
    Travel(const Instance& instance, unsigned threads);
    Travel(const Travel&) = delete;
    Travel& operator=(const Travel&) = delete;
    ~Travel() = default;

    [[nodiscard]] const Legs& operator[](int truck) const { return legs_[truck]; }

private:
    std::map<std::tuple<const HubMatrix*, const HubMatrix*, const HubMatrix*, const HubMatrix*>, Measure>
        measures_;
    std::vector<Legs> legs_;
};

}  // namespace haulplan::search::timed
