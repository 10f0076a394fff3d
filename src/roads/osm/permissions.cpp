#include "roads/osm/permissions.hpp"

#include <algorithm>
#include <array>

#include "haulplan/time.hpp"
#include "roads/osm/conditions.hpp"
#include "roads/osm/measures.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

using roads::Access;
using roads::Dimension;

constexpr auto limit_keys =
    std::to_array<std::pair<const char*, Dimension>>({{"maxweight", Dimension::weight},
                                                      {"maxweightrating", Dimension::weight},
                                                      {"maxheight", Dimension::height},
                                                      {"maxheight:physical", Dimension::height},
                                                      {"maxwidth", Dimension::width},
                                                      {"maxwidth:physical", Dimension::width},
                                                      {"maxlength", Dimension::length}});

/// Of several values, the most open decides.
std::optional<Access> access_named(std::string_view text) {
    const io::Words values = io::parts_of(text, ";");
    const auto any = [&](Names names) {
        return std::ranges::any_of(values, [&](std::string_view value) { return among(value, names); });
    };
    if (any({"yes", "designated", "permissive", "official", "discouraged"})) return Access::open;
    if (any({"destination", "delivery", "customers", "local", "unsuitable"})) return Access::local;
    if (any({"private", "permit", "residents"})) return Access::private_land;
    if (any({"no", "agricultural", "forestry", "emergency", "psv", "bus", "military", "restricted"}))
        return Access::barred;
    return std::nullopt;
}

void add_access_rules(const Tags& tags, const std::string& key, std::vector<roads::AccessRule>& rules) {
    if (const std::optional<Access> access = access_named(tags(key))) rules = {{*access, tags.text(key)}};
    const std::string conditional_key = key + ":conditional";
    for (auto& [value, when, for_access] : parse_conditionals(tags(conditional_key))) {
        const std::optional<Access> access = value == "none" ? Access::open : access_named(value);
        if (!access) continue;
        rules.push_back({for_access ? std::max(*access, Access::local) : *access, tags.text(conditional_key),
                         std::move(when), for_access});
    }
}

/// The highest figure that the key's exceptions give to trucks that call there.
double most_for_access(const Tags& tags, const std::string& key, Dimension dimension) {
    double most = 0;
    const auto allow = [&](std::string_view value) {
        if (!value.empty()) most = std::max(most, parse_size(value, dimension).value_or(0));
    };
    allow(tags(key + ":destination"));
    allow(tags(key + ":delivery"));
    for (const Conditional& exception : parse_conditionals(tags(key + ":conditional"))) {
        if (exception.for_access && exception.when.empty()) allow(exception.value);
    }
    return most;
}

/// The key for the direction or the class comes before the plain one.
std::optional<roads::Limit> limit_under(const Tags& tags, const std::string& name, Dimension dimension,
                                        const std::string& own, const std::string& direction) {
    const std::array keys{name + own + direction, name + direction, name + own, name};
    const auto* const key =
        std::ranges::find_if(keys, [&](const std::string& any) { return !tags(any).empty(); });
    if (key == keys.end()) return std::nullopt;
    const double most = parse_size(tags(*key), dimension).value_or(0);
    if (most == unlimited) return std::nullopt;
    roads::Limit limit{dimension, most, most, tags.text(*key)};
    for (const std::string& any : keys)
        limit.most_for_access = std::max(limit.most_for_access, most_for_access(tags, any, dimension));
    return limit;
}

bool is_for_class(std::string_view vehicle, std::size_t truck_class) {
    return among(vehicle, {class_key(truck_class), "motorcar", "motor_vehicle", "vehicle"});
}

}  // namespace

std::vector<roads::AccessRule> access_rules(const Tags& tags, std::size_t truck_class,
                                            const std::string& direction) {
    std::vector<roads::AccessRule> rules;
    for (const std::string& key : std::array<std::string, 5>{"access", "vehicle", "motor_vehicle", "motorcar",
                                                             class_key(truck_class)}) {
        add_access_rules(tags, key, rules);
        if (!direction.empty()) add_access_rules(tags, key + direction, rules);
    }
    return rules;
}

std::vector<roads::Limit> size_limits(const Tags& tags, std::size_t truck_class,
                                      const std::string& direction) {
    std::vector<roads::Limit> limits;
    for (const auto& [name, dimension] : limit_keys) {
        if (auto limit = limit_under(tags, name, dimension, ":" + class_key(truck_class), direction))
            limits.push_back(*std::move(limit));
    }
    return limits;
}

bool runs(const Tags& tags, std::size_t truck_class, bool forward) {
    for (const std::string& key :
         std::array<std::string, 3>{"oneway:" + class_key(truck_class), "oneway:motor_vehicle", "oneway"}) {
        const std::string_view value = tags(key);
        if (among(value, {"yes", "true", "1"})) return forward;
        if (among(value, {"-1", "reverse"})) return !forward;
        if (among(value, {"no", "false", "0", "alternating"})) return true;
        if (value == "reversible") return false;
    }
    return forward || (tags("highway") != "motorway" && !among(tags("junction"), {"roundabout", "circular"}));
}

std::optional<bool> restricts(const Tags& tags, std::size_t truck_class) {
    constexpr std::string_view for_vehicle = "restriction:";
    const std::string_view type = tags("type");
    const bool is_ours =
        type.starts_with(for_vehicle) && is_for_class(type.substr(for_vehicle.size()), truck_class);
    if (type != "restriction" && !is_ours) return std::nullopt;
    const std::string own = class_key(truck_class);
    for (const std::string_view exception : io::parts_of(tags("except"), ";")) {
        if (among(exception, {own, "motor_vehicle"})) return std::nullopt;
    }
    for (const std::string& key : std::array<std::string, 4>{
             "restriction:" + own, "restriction:motor_vehicle", "restriction:motorcar", "restriction"}) {
        const std::string_view value = tags(key);
        if (value.ends_with("_on_red")) continue;
        if (value.starts_with("only_") || value.starts_with("no_")) return value.starts_with("only_");
    }
    return std::nullopt;
}

}  // namespace haulplan::osm
