#include "search/timed/route.hpp"

#include <bit>
#include <cassert>

#include "system/vectors.hpp"

namespace haulplan::search::timed {
namespace {

/// In whole vectors, so it may write past the end.
template <class Number>
void copy_column(const std::vector<Number>& from, int first, int count, std::vector<Number>& to, int at) {
    constexpr int few = 4 * lanes;
    if (count > few) {
        std::memcpy(&to[at], &from[first], count * sizeof(Number));
        return;
    }
    for (int done = 0; done < count; done += lanes)
        std::memcpy(&to[at + done], &from[first + done], lanes * sizeof(Number));
}

}  // namespace

void Route::begin(const Instance& instance, int truck_class, const Legs& own_legs, int room) {
    truck = truck_class;
    legs = own_legs;
    if (const std::size_t needed = room + 2 * lanes; activities.size() < needed) {
        const std::size_t capacity = needed + needed / 2;
        dimensions = instance.dimensions();
        for (std::vector<int>* column : {&activities, &hubs}) column->resize(capacity);
        for (std::vector<float>* column : {&lengths, &times, &earliest, &latest, &worked, &ride_slack})
            column->resize(capacity);
        for (std::vector<float>* column : {&due, &slowdowns, &late_prices})
            column->resize(instance.has_elastic_times() ? capacity : 0);
        spare.resize(capacity * dimensions);
        least_spare.resize(dimensions);
    }
    activities[0] = none;
    hubs[0] = instance.classes()[truck].start;
    size_ = 1;
}

void Route::copy(const Instance& instance, const Route& other) {
    begin(instance, other.truck, other.legs, other.size_);
    static_cast<RouteTotals&>(*this) = other;
    size_ = other.size_;
    for (const auto column : {&Route::activities, &Route::hubs})
        copy_column(other.*column, 0, size_, this->*column, 0);
    for (const auto column :
         {&Route::lengths, &Route::times, &Route::earliest, &Route::latest, &Route::worked})
        copy_column(other.*column, 0, size_, this->*column, 0);
    if (!due.empty()) {
        for (const auto column : {&Route::due, &Route::slowdowns, &Route::late_prices})
            copy_column(other.*column, 0, size_, this->*column, 0);
    }
    for (int dimension = 0; dimension < dimensions; ++dimension)
        std::copy_n(other.room(dimension), size_, room(dimension));
    least_spare = other.least_spare;
    reloads = other.reloads;
}

void Route::add(int activity, int hub) {
    assert(size_ + lanes < std::ssize(activities));
    activities[size_] = activity;
    hubs[size_] = hub;
    link(size_++ - 1);
}

void Route::append(const Instance& instance, int activity) {
    add(activity, activity == reload ? instance.yard() : instance.activity(activity).hub);
}

void Route::append(const Route& other, int first, int beyond) {
    assert(other.legs == legs && first > 0 && beyond <= other.size());
    if (first >= beyond) return;
    const int count = beyond - first;
    assert(size_ + count + lanes <= std::ssize(activities));
    copy_column(other.activities, first, count, activities, size_);
    copy_column(other.hubs, first, count, hubs, size_);
    copy_column(other.lengths, first, count, lengths, size_);
    copy_column(other.times, first, count, times, size_);
    link(size_ - 1);
    size_ += count;
}

void Route::erase(int position) {
    const auto close_up = [&](auto& column) {
        std::copy(column.begin() + position + 1, column.begin() + size_, column.begin() + position);
    };
    close_up(activities);
    close_up(hubs);
    close_up(lengths);
    close_up(times);
    --size_;
    link(position - 1);
}

int Route::position_of(int stop, int hint) const {
    int position = size_;
    const auto is_among = [&](int first) {
        if (first < 0 || first >= size_) return false;
        const unsigned found = lane_bits(load_lanes(&activities[first]) == stop);
        position = found != 0 ? first + std::countr_zero(found) : size_;
        return position < size_;
    };
    const int middle = std::min(hint, size_) / lanes * lanes;
    for (int reach = 0; reach <= size_; reach += lanes) {
        if (is_among(middle + reach) || is_among(middle - reach - lanes)) break;
    }
    assert(position < size_);
    return position;
}

}  // namespace haulplan::search::timed
