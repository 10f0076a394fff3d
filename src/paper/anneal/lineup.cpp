#include "paper/anneal/lineup.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "model/quantity.hpp"
#include "paper/formulation/penalties.hpp"

namespace haulplan::anneal {
namespace {

using formulation::is_pickup;

/// The share of draws that put an action first on a truck.
constexpr double beside_marker = 0.07;
// Of a hundred moves, those up to each kind. The rest swap stretches.
constexpr int relocations = 50;
constexpr int shifts = relocations + 10;
constexpr int swaps = shifts + 12;
constexpr int marker_moves = swaps + 5;

/// 0 half of the time, 1 a quarter, and so on.
Index draw_reach(Random& random) {
    return std::countr_zero(random.bits() | 1U << 16U);
}

Index back_from(Index gap, Index reach) {
    return gap - std::min(reach, gap - 1);
}

}  // namespace

LineupModel::LineupModel(const compact::Sequence& sequence)
    : sequence_(sequence),
      actions_(layout().actions()),
      edge_(actions_ + layout().trucks()),
      dimensions_(static_cast<Index>(layout().units.front().holds.size())),
      links_(std::size_t{edge_ + 1} * (edge_ + 1)) {
    const formulation::Legs legs = formulation::priced_legs(layout());
    for (Index action = 0; action < actions_; ++action) {
        for (Index next = 0; next <= edge_; ++next)
            links_[action * (edge_ + 1) + next] = sequence.between(legs, action, std::min(next, actions_));
        for (const formulation::Hold& hold : layout().units.front().holds)
            amounts_.push_back(hold.loads[action / 2]);
    }
    for (Index marker = actions_; marker < edge_; ++marker) {
        const formulation::Unit& unit = layout().units[marker - actions_];
        types_.push_back(types_.empty() ? 0 : types_.back() + (unit.number == 0 ? 1 : 0));
        for (Index action = 0; action < actions_; ++action)
            links_[marker * (edge_ + 1) + action] = unit.rent + legs.out[action];
        for (const formulation::Hold& hold : unit.holds) amounts_.push_back(with_allowance(hold.capacity));
    }
    for (Index action = 0; action < actions_; ++action) add_anchors(action);
}

void LineupModel::add_anchors(Index action) {
    const auto first = static_cast<std::ptrdiff_t>(anchors_.size());
    for (Index other = 0; other < actions_; ++other) {
        if (other != action)
            anchors_.insert(anchors_.end(),
                            {{static_cast<std::uint16_t>(other), 0}, {static_cast<std::uint16_t>(other), 1}});
    }
    std::ranges::stable_sort(anchors_.begin() + first, anchors_.end(), {}, [&](Anchor anchor) {
        return anchor.after != 0 ? link(anchor.item, action) : link(action, anchor.item);
    });
}

LineupModel::Anchor LineupModel::anchor(Index action, Random& random) const {
    const double draw = random.fraction();
    if (draw > 1 - beside_marker)
        return {static_cast<std::uint16_t>(actions_ + random.below(edge_ - actions_)), 1};
    const Index count = 2 * (actions_ - 1);
    return anchors_[action * count + static_cast<Index>(draw * draw * draw * count)];
}

Lineup::Lineup(const LineupModel& model)
    : model_(&model),
      positions_(model.edge()),
      items_(model.edge() + 2, model.edge()),
      on_board_(items_.size()),
      rooms_(items_.size() * model.dimensions()),
      entries_(model.actions()),
      hires_(model.actions()) {}

void Lineup::scatter(Random& random) {
    const formulation::Layout& layout = model_->layout();
    std::vector<Index> order(layout.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::vector<std::vector<Index>> routes(layout.trucks());
    for (const Index shipment : order) {
        Index truck = random.below(layout.trucks());
        while (!layout.units[truck].fits({shipment})) truck = random.below(layout.trucks());
        routes[truck].insert(routes[truck].end(),
                             {formulation::pickup_of(shipment), formulation::delivery_of(shipment)});
    }
    auto item = items_.begin() + 1;
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        *item++ = model_->actions() + truck;
        item = std::ranges::copy(routes[truck], item).out;
    }
    static_cast<void>(follow_items());
}

bool Lineup::follow_items() {
    const LineupModel& model = *model_;
    const Index dimensions = model.dimensions();
    const bool is_mixed = model.sequence().types().size() > 1;
    bool kept = items_[1] >= model.actions();
    double energy = model.link(items_[size() - 2], model.edge());
    for (Index position = 1, place = 0; position + 1 < size() && kept; ++position) {
        const Index item = items_[position];
        const Index before = items_[position - 1];
        positions_[item] = position;
        energy += model.link(before, item);
        double* const room = &rooms_[std::size_t{position} * dimensions];
        if (item >= model.actions()) {
            kept = on_board_[position - 1] == 0;
            on_board_[position] = 0;
            for (Index dimension = 0; dimension < dimensions; ++dimension)
                room[dimension] = model.amount(item, dimension);
            continue;
        }
        const int change = is_pickup(item) ? 1 : -1;
        on_board_[position] = on_board_[position - 1] + change;
        for (Index dimension = 0; dimension < dimensions; ++dimension) {
            room[dimension] = (room - dimensions)[dimension] - change * model.amount(item, dimension);
            kept = kept && room[dimension] >= 0;
        }
        const bool opens = before >= model.actions();
        entries_[place] = static_cast<std::uint16_t>(opens ? model.actions() + item / 2 : item);
        hires_[place++] = static_cast<std::uint16_t>(is_mixed && opens ? model.type_of(before) + 1 : 0);
    }
    energy_ = energy;
    return kept;
}

bool Lineup::take(const Lineup& other, const Edit& edit) {
    auto item = items_.begin();
    for (const auto [first, end] : edit.ranges())
        item = std::copy(other.items_.begin() + first, other.items_.begin() + end, item);
    return follow_items();
}

double Lineup::rise(const Edit& edit) const {
    const std::span<const Edit::Range> ranges = edit.ranges();
    double rise = 0;
    for (std::size_t index = 1; index < ranges.size(); ++index) {
        const Index end = ranges[index - 1].end;
        rise += model_->link(items_[end - 1], items_[ranges[index].first]) -
                model_->link(items_[end - 1], items_[end]);
    }
    return rise;
}

int Lineup::discord(const Lineup& other) const {
    int discord = 0;
    for (std::size_t place = 0; place < entries_.size(); ++place) {
        const int hired = (hires_[place] != 0 ? 2 : 0) + (other.hires_[place] != 0 ? 2 : 0);
        discord += (entries_[place] != other.entries_[place] ? 4 : 0) +
                   (hires_[place] != other.hires_[place] ? hired : 0);
    }
    return discord;
}

formulation::Routes Lineup::routes() const {
    formulation::Routes routes;
    for (Index position = 1; position < size(); ++position) {
        if (items_[position] >= model_->actions()) continue;
        if (items_[position - 1] >= model_->actions())
            routes.push_back({model_->type_of(items_[position - 1])});
        routes.back().actions.push_back(items_[position]);
    }
    return routes;
}

Index Lineup::empty_gap(Index gap) const {
    while (on_board_[gap - 1] != 0) ++gap;
    return gap;
}

Index Lineup::gap_beside(Index action, Random& random) const {
    const auto [item, after] = model_->anchor(action, random);
    return positions_[item] + after;
}

bool Lineup::has_room(Index pickup, Index first_gap, Index last_gap) const {
    for (Index position = first_gap - 1; position < last_gap; ++position) {
        if (position >= first_gap && items_[position] >= model_->actions()) return false;
        if (position >= positions_[pickup] && position < positions_[pickup + 1]) continue;
        for (Index dimension = 0; dimension < model_->dimensions(); ++dimension) {
            if (rooms_[position * model_->dimensions() + dimension] < model_->amount(pickup, dimension))
                return false;
        }
    }
    return true;
}

Edit Lineup::move_shipment(Index action, Index gap, Index mate_gap) const {
    const Index pickup = action & ~1U;
    const auto [first, last] = is_pickup(action) ? std::pair(gap, mate_gap) : std::pair(mate_gap, gap);
    const std::array own{positions_[pickup], positions_[pickup + 1]};
    Edit edit;
    const bool stays = first - own[0] <= 1 && last - own[1] <= 1;
    if (stays || first > last || last >= size() || !has_room(pickup, first, last)) return edit;
    const auto add_others = [&](Index from, Index end) {
        for (const Index hole : own) {
            if (hole >= from && hole < end) edit.add(std::exchange(from, hole + 1), hole);
        }
        edit.add(from, end);
    };
    add_others(0, first);
    edit.add(own[0], own[0] + 1);
    add_others(first, last);
    edit.add(own[1], own[1] + 1);
    add_others(last, size());
    return edit;
}

Edit Lineup::swap_items(std::span<const std::pair<Index, Index>> pairs) const {
    Edit edit;
    if (pairs.front().first == pairs.front().second) return edit;
    // Each position, and that of the item which comes to it.
    std::array<std::pair<Index, Index>, 4> changes{};
    std::size_t count = 0;
    for (const auto& [one, other] : pairs) {
        changes[count++] = {positions_[one], positions_[other]};
        changes[count++] = {positions_[other], positions_[one]};
    }
    const auto used = std::span(changes).first(count);
    std::ranges::sort(used);
    Index from = 0;
    for (const auto& [position, source] : used) {
        edit.add(std::exchange(from, position + 1), position);
        edit.add(source, source + 1);
    }
    edit.add(from, size());
    return edit;
}

Edit Lineup::swap_stretches(std::array<Index, 3> gaps) const {
    for (Index& gap : gaps) gap = empty_gap(std::min(gap, size() - 1));
    std::ranges::sort(gaps);
    Edit edit;
    if (gaps[0] == gaps[1] || gaps[1] == gaps[2]) return edit;
    edit.add(0, gaps[0]);
    edit.add(gaps[1], gaps[2]);
    edit.add(gaps[0], gaps[1]);
    edit.add(gaps[2], size());
    return edit;
}

Edit Lineup::draw(Random& random) const {
    const Index actions = model_->actions();
    const Index action = random.below(actions);
    const auto any_marker = [&] { return actions + random.below(model_->edge() - actions); };
    const int kind = random.below(100);
    if (kind < relocations) {
        const Index gap = gap_beside(action, random);
        const Index reach = draw_reach(random);
        return move_shipment(action, gap, is_pickup(action) ? gap + reach : back_from(gap, reach));
    }
    const Index position = positions_[action];
    if (kind < shifts) {
        const Index reach = 1 + draw_reach(random);
        return move_shipment(action, random.below(2) == 0 ? back_from(position, reach) : position + 1 + reach,
                             positions_[action ^ 1U]);
    }
    if (kind < swaps) {
        const Index other = model_->anchor(action, random).item;
        if (other < actions)
            return swap_items(
                std::array{std::pair(action & ~1U, other & ~1U), std::pair(action | 1U, other | 1U)});
        const Index marker = any_marker();
        return model_->type_of(other) == model_->type_of(marker)
                   ? Edit()
                   : swap_items(std::array{std::pair(other, marker)});
    }
    const Index cut = empty_gap(position);
    if (kind < marker_moves) {
        const Index marker = positions_[any_marker()];
        return swap_stretches({marker, marker + 1, random.below(2) == 0 ? cut : positions_[any_marker()]});
    }
    const Index item = items_[cut - random.below(2)];
    const Index gap = item < actions ? gap_beside(item, random) : positions_[any_marker()];
    const Index beside = items_[gap - random.below(2)];
    const Index reach = 1 + 2 * draw_reach(random);
    return swap_stretches(
        {cut, gap, beside < actions && random.below(2) == 0 ? gap_beside(beside, random) : cut + reach});
}

}  // namespace haulplan::anneal
