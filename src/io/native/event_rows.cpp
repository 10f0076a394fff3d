#include <fmt/format.h>

#include "io/native/columns.hpp"
#include "io/native/event_records.hpp"
#include "io/parse/draft.hpp"
#include "io/parse/spelling.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

struct EventKind {
    std::string_view word;
    /// Empty for the row with the settings.
    std::string_view list;
};

constexpr auto event_kinds = std::to_array<EventKind>({{"now", ""},
                                                       {"progress", "progress"},
                                                       {"delay", "delays"},
                                                       {"breakdown", "broken_trucks"},
                                                       {"freeze", "frozen_trucks"},
                                                       {"hire", "new_trucks"},
                                                       {"order", "new_shipments"},
                                                       {"change", "changed_shipments"},
                                                       {"cancel", "cancelled"},
                                                       {"hub", "new_hubs"},
                                                       {"close", "closed_links"},
                                                       {"reopen", "reopened_links"},
                                                       {"road", "changed_links"}});

const Words& setting_keys() {
    static const Words keys{"time", "keep", "change_penalty", "cost_per_changed_time", "follow_schedule"};
    return keys;
}

/// A hired truck's capacity stands in the columns for loads.
const Columns& event_columns() {
    static const Columns columns = [] {
        Columns own{
            .sheets = {"events"},
            .keys = {"event", "truck", "unit", "stops_done", "done", "at", "breaks_done", "until", "lat",
                     "lon", "x", "y", "window", "way", "two_way", "distance", "duration", "slowdown"},
            .required = {"event"},
            .texts = {"event", "truck", "done", "at", "time", "until", "keep", "follow_schedule", "two_way"},
            .amounts = "load",
            .windows = {"window"},
            .groups = {"info"}};
        own.keys.insert(own.keys.end(), setting_keys().begin(), setting_keys().end());
        for (const Columns* other : {&shipment_columns(), &truck_columns()}) {
            for (const std::string_view key : other->keys) {
                if (has_word(own.keys, key) || key == "capacity" || key == "profile") continue;
                for (const auto list : {&Columns::keys, &Columns::texts, &Columns::lists, &Columns::nullable,
                                        &Columns::windows, &Columns::durations}) {
                    if (has_word(other->*list, key)) (own.*list).push_back(key);
                }
                std::ranges::copy_if(other->contents, std::back_inserter(own.contents),
                                     [&](const auto& content) { return content.first == key; });
            }
        }
        return own;
    }();
    return columns;
}

const EventKind& kind_of(const Field& cell) {
    const std::string word = squashed(cell.text());
    const auto* const kind = std::ranges::find(event_kinds, word, &EventKind::word);
    if (kind != event_kinds.end()) return *kind;
    Words words;
    for (const EventKind& known : event_kinds) words.push_back(known.word);
    cell.fail(fmt::format("expected one of {}, found {}", fmt::join(words, ", "), quote(cell.text())));
}

}  // namespace

EventRecords event_rows(std::optional<std::string> bytes, const std::filesystem::path& file,
                        Tabulator& tabulator) {
    EventRecords records;
    for (const Field& row : tabulator.rows(std::move(bytes), file, event_columns())) {
        row.need("event", [&](const Field& cell) {
            const std::string_view list = kind_of(cell).list;
            Draft draft(row);
            for (const auto& [key, value] : row.json().items()) {
                if (key != "event")
                    draft.copy(row, key,
                               key == "load" && list == "new_trucks" ? "capacity" : std::string_view(key));
            }
            if (list.empty()) draft.field().allow_only({setting_keys()});
            if (list == "cancelled") draft.field().allow_only({{"id"}});
            (list.empty() ? records.settings : records.lists[std::string(list)]).push_back(draft.field());
        });
    }
    return records;
}

}  // namespace haulplan::io
