#include "io/native/order_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/native/columns.hpp"
#include "io/parse/cell_text.hpp"
#include "io/parse/layout.hpp"
#include "io/parse/units.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// The keys that describe one end of a shipment, or a row's own stop.
struct EndKeys {
    std::string_view hub;
    std::string_view prefix;
    std::string_view info;
    std::string_view window;
    std::string_view service;
    std::string_view setup;
    std::string_view date;
    /// Begins the names of its texts, where both ends have some.
    std::string_view word;
};

constexpr EndKeys own_keys{"place", "", "info", "window", "service", "", "date", ""};
constexpr EndKeys pickup_keys{"from",           "from_",        "from_info",   "pickup_window",
                              "pickup_service", "pickup_setup", "pickup_date", "pickup "};
constexpr EndKeys delivery_keys{
    "to",       "to_", "to_info", "delivery_window", "delivery_service", "delivery_setup", "delivery_date",
    "delivery "};

const EndKeys& opposite_end(const EndKeys& end) {
    return &end == &pickup_keys ? delivery_keys : pickup_keys;
}

std::string text_under(const Json& record, std::string_view key) {
    const auto value = record.find(std::string(key));
    return value != record.end() && value->is_string() ? value->get<std::string>() : "";
}

/// In a table with no ids, a row goes by its line.
std::string id_of(const Field& row) {
    if (has_key(row.source().layout, "id")) return text_under(row.json(), "id");
    const std::string place = row.place();
    return "row " + place.substr(place.rfind(':') + 1);
}

bool gives_place(const Field& row, const EndKeys& keys) {
    return row.json().contains(std::string(keys.hub)) || row.flawed(keys.hub) ||
           Places::has_position(row, keys.prefix);
}

/// The delivery of a pair may give the load again, or with a minus.
Json unsigned_load(Json load) {
    const auto strip = [](Json& amount) {
        if (amount.is_string() && amount.get_ref<const std::string&>().starts_with('-'))
            amount = amount.get<std::string>().substr(1);
    };
    if (load.is_object()) std::for_each(load.begin(), load.end(), strip);
    strip(load);
    return load;
}

bool is_nothing(const Json& amount) {
    return amount.is_null() ||
           (amount.is_string() && parse_number(figure_in(amount.get<std::string>()).number) == 0);
}

/// Takes from `other` what the load lacks. Returns whether the two agree.
bool merge_load(Json& load, const Json& other) {
    const auto merge = [](Json& amount, const Json& more) {
        if (is_nothing(amount) && !more.is_null()) amount = more;
        return is_nothing(more) || amount == more;
    };
    if (!load.is_object() || !other.is_object()) return merge(load, other);
    bool agree = true;
    for (const auto& [name, amount] : other.get_ref<const Json::object_t&>())
        agree = merge(load[name], amount) && agree;
    return agree;
}

class OrderRows {
public:
    OrderRows(const std::vector<Field>& rows, Places& places, std::optional<std::string>& depot,
              Intake& intake)
        : rows_(rows), source_(rows.front().source()), places_(places), depot_(depot), intake_(intake) {
        const auto has_columns = [&](const EndKeys& keys) {
            const std::string prefix(keys.prefix);
            return has(keys.hub) || has(prefix + "lat") || has(prefix + "x") || has(prefix + "coordinates");
        };
        two_ended_ = has_columns(pickup_keys) && has_columns(delivery_keys);
        if (!two_ended_ && has_columns(pickup_keys)) sole_end_ = &pickup_keys;
        if (!two_ended_ && has_columns(delivery_keys)) sole_end_ = &delivery_keys;
        // With a place of its own beside it, "from" is the other end of every row.
        if (sole_end_ != nullptr && has_columns(own_keys) && (has("place") || sole_end_ == &pickup_keys)) {
            other_end_ = sole_end_;
            sole_end_ = nullptr;
        }
    }

    [[nodiscard]] std::vector<Field> run() {
        for (const Field& row : rows_) types_.push_back(type_of(row));
        partners_.resize(rows_.size());
        if (!two_ended_) find_pairs();
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (types_[index] == StopType::depot) take_depot(rows_[index]);
        }
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const std::optional<std::size_t> partner = partners_[index];
            if (types_[index] == StopType::depot || rows_[index].flawed("type") ||
                (partner && *partner < index))
                continue;
            if (partner) {
                const bool collects = types_[index] == StopType::collection;
                add_pair(rows_[collects ? index : *partner], rows_[collects ? *partner : index]);
            } else {
                add_single(rows_[index], types_[index]);
            }
        }
        remark();
        return std::move(shipments_);
    }

private:
    [[nodiscard]] bool has(std::string_view key) const { return has_key(source_.layout, key); }

    [[nodiscard]] std::optional<StopType> type_of(const Field& row) const {
        std::optional<StopType> type = parse_stop_type(text_under(row.json(), "type"));
        if (two_ended_) return type == StopType::depot ? std::nullopt : type;
        if (has("type") && !row.json().contains("on_board")) {
            row.need("type", [&](const Field& field) {
                if (!type)
                    field.fail(
                        fmt::format(R"(expected "delivery" or "collection", found {})", quote(field.text())));
            });
        }
        row.with("collection", [&](const Field& field) {
            if (!type) type = field.flag() ? StopType::collection : StopType::delivery;
        });
        return type;
    }

    void join(const std::vector<std::size_t>& group, std::string_view key) {
        const Field& last = rows_[group.back()];
        if (group.size() == 2 && types_[group[0]] && types_[group[1]] &&
            types_[group[0]] != types_[group[1]] && partners_[group[0]].value_or(group[1]) == group[1] &&
            partners_[group[1]].value_or(group[0]) == group[0]) {
            partners_[group[0]] = group[1];
            partners_[group[1]] = group[0];
        } else if (key == "pair" && !has("type") && !has("collection")) {
            last.reject(key,
                        R"(pairs two rows, so the table needs a column that says "pickup" or "delivery")");
        } else if (key == "pair") {
            last.reject(key, fmt::format("must join one pickup and one delivery, and no more; see also {}",
                                         rows_[group.front()].place()));
        }
    }

    /// The two rows have the same label or the same id, or one names the other.
    void find_pairs() {
        std::map<std::string, std::vector<std::size_t>> by_id;
        std::map<std::string, std::vector<std::size_t>> by_label;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const std::string label = text_under(rows_[index].json(), "pair");
            if (types_[index] == StopType::depot || rows_[index].flawed("type")) continue;
            by_id[text_under(rows_[index].json(), "id")].push_back(index);
            if (!label.empty()) by_label[label].push_back(index);
        }
        for (const auto& [label, group] : by_label) {
            const auto named = by_id.find(label);
            if (group.size() > 1) {
                join(group, "pair");
            } else if (named != by_id.end() && named->second.size() == 1 && named->second != group) {
                join({named->second.front(), group.front()}, "pair");
            }
        }
        for (const auto& [id, group] : by_id) {
            if (group.size() > 1 && !id.empty()) join(group, "id");
        }
        for (const auto& [label, group] : by_label) {
            if (group.size() == 1 && !partners_[group.front()]) lone_stops_.push_back(group.front());
        }
    }

    void take_depot(const Field& row) {
        const std::optional<std::string> hub =
            place_end(row, sole_end_ != nullptr ? *sole_end_ : own_keys, "window");
        const std::string id =
            hub.value_or(text_under(row.json(), sole_end_ != nullptr ? sole_end_->hub : "place"));
        if (depot_ && depot_ != id)
            intake_.warnings.push_back(
                fmt::format("{}: is passed over, since the depot is {}", row.place(), quote(*depot_)));
        if (!depot_ && !id.empty()) depot_ = id;
    }

    /// A hub is named after the customer, the address or else the order.
    [[nodiscard]] std::optional<std::string> place_end(const Field& row, const EndKeys& keys,
                                                       std::string_view hours) {
        const bool is_rows_own = !two_ended_ || &keys == &own_keys || !hours.empty();
        std::string label;
        for (const char* name : {"customer", "address"}) {
            for (const std::string_view group :
                 {keys.info, is_rows_own ? "info" : keys.info, is_rows_own ? "to_info" : keys.info}) {
                if (label.empty())
                    label = text_under(row.json().value(std::string(group), Json::object()), name);
            }
        }
        if (label.empty()) {
            label = id_of(row);
            if (two_ended_) label = fmt::format("{} {}", label, trimmed(keys.word));
        }
        label = fmt::format("{}", fmt::join(parts_of(label, "\r\n"), ", "));
        return places_.hub_at(row, {keys.hub, keys.prefix, hours}, label.empty() ? "stop" : label);
    }

    /// Gives the shipment that `end`, from the row's `keys`. Returns whether it has made or met a hub of a
    /// row.
    bool set_place(Draft& shipment, const EndKeys& end, const Field& row, const EndKeys& keys,
                   bool is_own_stop) {
        const std::string key(end.hub);
        const bool adds_coordinates =
            is_own_stop && &keys != &own_keys && !Places::has_position(row, keys.prefix);
        const EndKeys mixed{keys.hub, "", keys.info, "", "", "", "", keys.word};
        const auto hub = place_end(row, adds_coordinates ? mixed : keys, is_own_stop ? "opening_hours" : "");
        shipment.copy(row, keys.hub, key);
        if (hub) shipment.json()[key] = *hub;
        const std::string customer = text_under(row.json().value("info", Json::object()), "customer");
        if (is_own_stop && !gives_place(shipment.field(), end)) {
            const std::string name = customer.empty() ? text_under(row.json(), "id") : customer;
            if (places_.knows(name)) shipment.json()[key] = name;
        }
        return hub.has_value();
    }

    /// What the row says of its own stop goes to that end of the shipment.
    void set_times(Draft& shipment, const EndKeys& end, const Field& row, bool has_own_hub) const {
        const EndKeys& other = opposite_end(end);
        for (const auto member : {&EndKeys::window, &EndKeys::service, &EndKeys::setup, &EndKeys::date}) {
            shipment.copy(row, end.*member);
            if (!(own_keys.*member).empty()) shipment.copy(row, own_keys.*member, end.*member);
            if (is_shared(other.*member, end.*member, own_keys.*member))
                shipment.copy(row, other.*member, end.*member);
        }
        if (!has_own_hub) shipment.copy(row, "opening_hours", fmt::format("{}_hours", trimmed(end.word)));
        shipment.copy(row, "second_window", fmt::format("second_{}", end.window));
    }

    /// "Delivery window" is that of a collection too, where a table of both has no other column for it.
    [[nodiscard]] bool is_shared(std::string_view key, std::string_view other, std::string_view own) const {
        return !two_ended_ && (has("type") || has("collection")) && key.starts_with("delivery") &&
               !has(other) && !has(own);
    }

    static void copy_rest(Draft& shipment, const Field& row) {
        for (const std::string_view key : shipment_columns().keys) {
            const bool of_an_end =
                key == "from" || key == "to" || key.starts_with("pickup_") || key.starts_with("delivery_");
            if (!of_an_end && key != "info") shipment.copy(row, key);
        }
        shipment.copy(row, "skill");
        if (const std::string id = id_of(row); !id.empty()) shipment.json().emplace("id", id);
    }

    /// Texts go to a hub that a row has made, and otherwise stay with the shipment, after the end's name.
    static void add_texts(Draft& shipment, const Json& texts, std::string_view word, Json* of_hub) {
        if (!texts.is_object()) return;
        for (const auto& [name, text] : texts.get_ref<const Json::object_t&>()) {
            const bool of_place =
                of_hub != nullptr && name != "notes" && name != "reference" && name != "goods";
            if (of_place && (!of_hub->contains(name) || of_hub->at(name) == text)) {
                (*of_hub)[name] = text;
                continue;
            }
            Json& info = shipment.json()["info"];
            if (info.contains(name) && info[name] == text) continue;
            info[(word.empty() && info.contains(name) ? "other " : std::string(word)) + name] = text;
        }
    }

    [[nodiscard]] Json* texts_of_hub(Draft& shipment, const EndKeys& end) {
        return places_.info_of(text_under(shipment.json(), end.hub));
    }

    [[nodiscard]] const EndKeys& own_end(const Field& row, std::optional<StopType> type) const {
        if (two_ended_) {
            const auto is_depot = [&](const EndKeys& end) {
                return !gives_place(row, end) || text_under(row.json(), end.hub) == depot_;
            };
            if (is_depot(delivery_keys) != is_depot(pickup_keys))
                return is_depot(pickup_keys) ? delivery_keys : pickup_keys;
        }
        if (type) return type == StopType::collection ? pickup_keys : delivery_keys;
        return sole_end_ == &pickup_keys || other_end_ == &delivery_keys ? pickup_keys : delivery_keys;
    }

    void add_single(const Field& row, std::optional<StopType> type) {
        Draft shipment(row);
        copy_rest(shipment, row);
        const EndKeys& end = own_end(row, type);
        const EndKeys& other = opposite_end(end);
        const EndKeys& own = sole_end_ != nullptr ? *sole_end_ : own_keys;
        const bool has_hub =
            set_place(shipment, end, row, two_ended_ && gives_place(row, end) ? end : own, true);
        if (two_ended_ || other_end_ != nullptr)
            set_place(shipment, other, row, two_ended_ ? other : *other_end_, false);
        set_times(shipment, end, row, has_hub);
        for (const auto member : {&EndKeys::window, &EndKeys::service, &EndKeys::setup, &EndKeys::date}) {
            if (!is_shared(other.*member, end.*member, own_keys.*member)) shipment.copy(row, other.*member);
        }
        if (two_ended_) shipment.copy(row, "date", other.date);

        const bool has_two_places =
            gives_place(shipment.field(), other) && text_under(shipment.json(), other.hub) != depot_;
        add_texts(shipment, row.json().value("info", Json()), "", nullptr);
        for (const EndKeys* keys : {&end, &other}) {
            const bool is_plain =
                two_ended_ ? keys == &end && !has_two_places : !has(opposite_end(*keys).info) || keys == &end;
            add_texts(shipment, row.json().value(std::string(keys->info), Json()), is_plain ? "" : keys->word,
                      is_plain ? nullptr : texts_of_hub(shipment, *keys));
        }
        if (!two_ended_) require_place(shipment, end, row);
        ++counts_.at(has_two_places ? 2 : static_cast<std::size_t>(&end == &pickup_keys));
        shipments_.push_back(shipment.field());
    }

    void require_place(Draft& shipment, const EndKeys& end, const Field& row) {
        if (gives_place(shipment.field(), end) || (sole_end_ != nullptr && has(sole_end_->hub))) return;
        intake_.faults.add(fmt::format(
            "{}: the order has no coordinates, and names no hub; addresses are not looked up", row.place()));
        shipment.flaw("from");
        shipment.flaw("to");
    }

    void add_pair(const Field& pickup, const Field& delivery) {
        Draft shipment(pickup);
        const std::string label = text_under(pickup.json(), "pair");
        const bool same_id = id_of(pickup) == id_of(delivery);
        if (!same_id && !label.empty() && label == text_under(delivery.json(), "pair"))
            shipment.copy(pickup, "pair", "id");
        for (const auto& [row, end] :
             {std::pair(&pickup, &pickup_keys), std::pair(&delivery, &delivery_keys)}) {
            copy_rest(shipment, *row);
            const bool has_hub =
                set_place(shipment, *end, *row, sole_end_ != nullptr ? *sole_end_ : own_keys, true);
            set_times(shipment, *end, *row, has_hub);
            for (const char* group : {"info", "from_info", "to_info"})
                add_texts(shipment, row->json().value(group, Json()), end->word,
                          texts_of_hub(shipment, *end));
            if (const std::string id = text_under(row->json(), "id");
                !id.empty() && id != text_under(shipment.json(), "id"))
                add_texts(shipment, {{"reference", id}}, end->word, nullptr);
            if (!gives_place(shipment.field(), *end)) {
                intake_.faults.add(
                    fmt::format("{}: the stop has no coordinates, and names no hub", row->place()));
                shipment.flaw(end->hub);
            }
        }
        merge_rules(shipment, delivery);
        ++counts_[2];
        shipments_.push_back(shipment.field());
    }

    /// The shipment has the pickup's load and skills already.
    static void merge_rules(Draft& shipment, const Field& delivery) {
        if (const auto load = delivery.find("load")) {
            Json& own = shipment.json()["load"];
            own = unsigned_load(own);
            if (!merge_load(own, unsigned_load(load->json())))
                delivery.reject(
                    "load", fmt::format("is not the load that is picked up in {}", shipment.field().place()));
        }
        const std::string skills = text_under(shipment.json(), "skills");
        if (const std::string more = text_under(delivery.json(), "skills"); !more.empty() && more != skills)
            shipment.json()["skills"] = skills + ";" + more;
        const Json flags = delivery.json().value("skill", Json::object());
        for (const auto& [name, flag] : flags.get_ref<const Json::object_t&>()) {
            if (parse_flag(flag.get<std::string>()).value_or(true)) shipment.json()["skill"][name] = flag;
        }
    }

    void remark() {
        // In a second column of ids, which was only found to pair some rows, a lone label is nothing odd.
        if (!lone_stops_.empty() && std::ranges::find(source_.layout, "pair", &Column::key)->remark.empty()) {
            const Field& row = rows_[lone_stops_.front()];
            intake_.warnings.push_back(
                fmt::format("{}: no other row is paired with it, so its other end is the depot ({} in all)",
                            row.place_of("pair"), counted(lone_stops_.size(), "row")));
        }
        if (!has("id") && !has("pair")) {
            intake_.warnings.push_back(fmt::format(
                R"({}: no column has ids, so the orders are named after their rows; name one with --column "HEADER=id")",
                source_.name));
        }
        if (two_ended_ && counts_[2] > 0 && !has("type") && (has("window") || has("service")))
            source_.remarks.emplace_back(
                "a window or service is the delivery's, unless that is at the depot");
        if (two_ended_) return;
        std::vector<std::string> parts;
        if (counts_[0] > 0) parts.push_back(fmt::format("{} from the depot", counts_[0]));
        if (counts_[1] > 0) parts.push_back(fmt::format("{} to the depot", counts_[1]));
        if (counts_[2] > 0) parts.push_back(fmt::format("{} from place to place", counts_[2]));
        if (!parts.empty()) source_.remarks.push_back(fmt::format("{}", fmt::join(parts, ", ")));
    }

    const std::vector<Field>& rows_;
    Source& source_;
    Places& places_;
    std::optional<std::string>& depot_;
    Intake& intake_;
    /// The table has columns for both ends; or for one, which are the row's own or those of its other end.
    bool two_ended_ = false;
    const EndKeys* sole_end_ = nullptr;
    const EndKeys* other_end_ = nullptr;
    std::vector<std::optional<StopType>> types_;
    std::vector<std::optional<std::size_t>> partners_;
    std::vector<std::size_t> lone_stops_;
    /// Deliveries, collections, and shipments between two places.
    std::array<std::size_t, 3> counts_{};
    std::vector<Field> shipments_;
};

}  // namespace

void read_order_rows(Records& records, Places& places, std::optional<std::string>& depot, Intake& intake) {
    if (records.shipments.empty() || !records.shipments.front().tabular()) return;
    const Layout& layout = records.shipments.front().source().layout;
    const auto is_extra = [](const Column& column) {
        return has_word(shipment_columns().extras, column.key);
    };
    const auto has_point = [](const Field& row) {
        return parse_point(text_under(row.json(), "from")) || parse_point(text_under(row.json(), "to"));
    };
    if (has_key(layout, "from") && has_key(layout, "to") && std::ranges::none_of(layout, is_extra) &&
        !has_point(records.shipments.front()))
        return;
    records.shipments = OrderRows(records.shipments, places, depot, intake).run();
}

bool needs_depot(const std::vector<Field>& shipments) {
    return std::ranges::any_of(shipments, [](const Field& record) {
        return record.tabular() && !record.json().contains("on_board") &&
               record.json().contains("from") != record.json().contains("to") && !record.flawed("from") &&
               !record.flawed("to");
    });
}

}  // namespace haulplan::io
