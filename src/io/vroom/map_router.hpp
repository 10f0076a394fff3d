#pragma once

#include <functional>
#include <map>
#include <memory>

#include "io/vroom/router.hpp"
#include "roads/prepared_network.hpp"

namespace haulplan::io {

/// What VROOM's profile "car" is on a map.
inline constexpr TruckProfile car_profile{
    .weight = 2, .height = 1.9, .width = 1.9, .length = 5, .speed = 130};

/// Routes on an OpenStreetMap of our own.
class MapRouter : public Router {
public:
    /// `open` is called once a profile needs the map, and what it gives must outlive the router. So must the
    /// warnings. `others` gets the profiles that are no motor vehicle's.
    MapRouter(std::function<roads::PreparedNetwork&()> open, unsigned threads,
              std::vector<std::string>& warnings, Router* others = nullptr)
        : open_(std::move(open)), threads_(threads), warnings_(warnings), others_(others) {}

    [[nodiscard]] Matrices legs(const std::string& profile, const std::vector<Hub>& places) override;
    [[nodiscard]] std::vector<std::vector<Position>> lines(const std::string& profile,
                                                           std::span<const std::vector<Hub>> routes) override;

private:
    [[nodiscard]] roads::PreparedNetwork& map();
    /// Nothing if the profile is for `others`.
    [[nodiscard]] std::optional<TruckProfile> truck_for(const std::string& profile);
    /// A problem with that truck, and with the places on its roads.
    [[nodiscard]] Problem snapped(const std::string& profile, const TruckProfile& truck,
                                  std::vector<Hub> places);

    std::function<roads::PreparedNetwork&()> open_;
    roads::PreparedNetwork* map_ = nullptr;
    unsigned threads_;
    std::vector<std::string>& warnings_;
    Router* others_;
    /// By profile and by hub.
    std::map<std::pair<std::string, std::string>, std::string> nodes_;
};

}  // namespace haulplan::io
