#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <vector>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {

/// 0.001 degrees on the equator, in kilometres.
inline constexpr double block = 0.11119508;

/// Tags are written "key=value|key=value". A way is a residential street, unless they begin with "highway" or
/// "route".
[[nodiscard]] std::string osm_way(int id, const std::vector<int>& nodes, const std::string& tags = "");
/// `via` is a member's type and reference, as attributes.
[[nodiscard]] std::string osm_restriction(int from, const std::string& via, int to, const std::string& tags);

/// Node `10 * row + column`, for rows and columns from 1 to 9, lies that many blocks north and east of (0,
/// 10).
class Town : public testing::Test {
protected:
    // NOLINTNEXTLINE(modernize-use-nodiscard): often called only to make the file.
    std::filesystem::path draw(const std::string& ways, const std::string& tags_of_12 = "") const;

    /// From 11 to 13: two blocks by way 1 with these tags, or four round by way 2.
    // NOLINTNEXTLINE(modernize-use-nodiscard): likewise.
    std::filesystem::path bypass(const std::string& tags, const std::string& tags_of_12 = "") const;

    /// To three decimals. Unless the source has a route or a cost, by the shortest way.
    [[nodiscard]] static double blocks(NetworkFile source, const std::string& from, const std::string& to);
    [[nodiscard]] static double seconds(const NetworkFile& source, const std::string& from,
                                        const std::string& to);

    /// A problem on the map that was drawn last, with these further keys.
    [[nodiscard]] Problem problem_with(const std::string& keys) const;
    /// A shipment from hub "a" to hub "b", which are given by their keys, for an open route.
    [[nodiscard]] Problem haul(const std::string& from, const std::string& to,
                               const std::string& trucks = R"({"id": "t", "capacity": 1})") const;
    /// The keys of a hub that is so many blocks north and east.
    [[nodiscard]] static std::string at(double north, double east);

    [[nodiscard]] const Scratch& folder() const { return folder_; }

private:
    Scratch folder_;
};

/// With its road paths, and soon.
[[nodiscard]] Plan plan_on_roads(const Problem& problem);

}  // namespace haulplan::test
