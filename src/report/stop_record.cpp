#include "report/stop_record.hpp"

#include <algorithm>
#include <utility>

#include "report/sheet_text.hpp"
#include "text/clock_text.hpp"
#include "text/words.hpp"

namespace haulplan::reporting {
namespace {

bool is_reserved(const std::string& name) {
    static const io::Words own{"kind",
                               "name",
                               "truck",
                               "unit",
                               "stop",
                               "action",
                               "shipment",
                               "hub",
                               "lat",
                               "lon",
                               "x",
                               "y",
                               "load",
                               "arrival",
                               "start",
                               "departure",
                               "odometer",
                               "note",
                               "trip",
                               "step",
                               "for_stop",
                               "other_truck",
                               "distance_unit",
                               "window",
                               "opening_hours",
                               "geo",
                               "driver",
                               "reason",
                               "message",
                               "arrival_time",
                               "departure_time",
                               ""};
    static const io::Words prefixes{"load_", "hub_", "truck_", "info_"};
    const std::string lower = io::lower_case(name);
    return io::has_word(own, lower) ||
           std::ranges::any_of(prefixes, [&](std::string_view prefix) { return lower.starts_with(prefix); });
}

/// Texts of one name are joined.
void add_text(Info& texts, std::string name, const std::string& text) {
    if (text.empty()) return;
    const auto known = std::ranges::find(texts, name, &Info::value_type::first);
    if (known == texts.end()) {
        texts.emplace_back(std::move(name), text);
    } else {
        known->second += "; " + text;
    }
}

void add_hub_texts(Info& texts, const Hub& hub) {
    for (const auto& [name, text] : hub.info) add_text(texts, "hub_" + name, text);
}

Info shipment_texts(const Shipment& shipment) {
    Info texts;
    for (const auto& [name, text] : shipment.info)
        add_text(texts, is_reserved(name) ? "info_" + name : name, text);
    return texts;
}

}  // namespace

Info truck_texts(const Truck& truck) {
    Info texts;
    for (const auto& [name, text] : truck.info)
        add_text(texts, io::lower_case(name) == "driver" ? "driver" : "truck_" + name, text);
    return texts;
}

Info unserved_texts(const Subject& subject, const Shipment& shipment) {
    Info texts = shipment_texts(shipment);
    add_hub_texts(texts, subject.places.customer_of(shipment));
    return texts;
}

std::vector<StopRecord> stop_records(const Subject& subject, const RunSheet& sheet) {
    const std::vector<Stop>& stops = sheet.route->stops;
    std::vector<const RunSheet::Order*> orders(stops.size());
    for (const RunSheet::Entry& entry : sheet.entries) {
        for (const RunSheet::Order& order : entry.orders) {
            if (order.stop != nullptr) orders[order.stop - stops.data()] = &order;
        }
    }
    const Clock& clock = subject.problem.clock;
    const Info of_truck = truck_texts(*sheet.truck);
    std::vector<StopRecord> records;
    for (std::size_t step = 0; step < stops.size(); ++step) {
        const RunSheet::Entry& entry = sheet.entries[sheet.entry_of[step]];
        StopRecord& record = records.emplace_back(StopRecord{&stops[step], &entry});
        if (const RunSheet::Order* const order = orders[step]) {
            record.for_stop = order->number;
            record.texts = shipment_texts(*order->shipment);
            add_text(record.texts, "other_truck", order->partner);
            if (!order->windows.empty())
                add_text(record.texts, "window", windows_text(clock, order->windows));
            if (!entry.hub.window.empty())
                add_text(record.texts, "opening_hours", windows_text(clock, entry.hub.window));
        }
        add_text(record.texts, "day", sheet.route->day);
        if (const auto late = stops[step].late; late > 0)
            add_text(record.texts, "late", duration_text(clock, *late));
        if (const auto overtime = sheet.route->overtime; overtime > 0 && step + 1 == stops.size())
            add_text(record.texts, "overtime", duration_text(clock, *overtime));
        add_hub_texts(record.texts, entry.hub);
        if (const auto position = subject.places.degrees(entry.hub))
            add_text(record.texts, "geo", geo_link(*position));
        record.texts.insert(record.texts.end(), of_truck.begin(), of_truck.end());
    }
    return records;
}

}  // namespace haulplan::reporting
