#include "service/service.hpp"

#include <fmt/format.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "haulplan/error.hpp"
#include "http/server.hpp"
#include "io/vroom/map_router.hpp"
#include "service/documents.hpp"
#include "service/guard.hpp"
#include "service/jobs.hpp"
#include "service/operations.hpp"
#include "service/screening.hpp"
#include "system/stopwatch.hpp"
#include "system/threads.hpp"
#include "text/wording.hpp"

namespace haulplan::service {
namespace {

using http::Request;
using http::Response;
using io::Json;

/// Once it is told to end, clients have so long to fetch the plans of their jobs.
constexpr double fetching_seconds = 3;
constexpr double longest_wait = 60;
constexpr std::string_view job_prefix = "/v1/jobs/";

const std::map<std::string, Operation>& operations() {
    using enum Operation;
    static const std::map<std::string, Operation> by_path{
        {"/", vroom},         {"/v1/solve", solve}, {"/v1/jobs", solve},    {"/v1/reroute", reroute},
        {"/v1/check", check}, {"/v1/move", move},   {"/v1/report", report}, {"/v1/read", read}};
    return by_path;
}

/// Empty for a path that the service does not have.
io::Words methods_for(const std::string& path) {
    if (path == "/") return {"GET", "HEAD", "POST"};
    if (operations().contains(path)) return {"POST"};
    if (path.starts_with(job_prefix)) return {"GET", "HEAD", "DELETE"};
    return io::has_word({"/health", "/openapi.json", "/v1/service"}, path) ? io::Words{"GET", "HEAD"}
                                                                           : io::Words{};
}

class Service : public http::Handler {
public:
    Service(const Settings& settings, const Workers& workers, Json network,
            const std::atomic<bool>& is_ending)
        : settings_(settings),
          workers_(workers),
          network_(std::move(network)),
          is_ending_(is_ending),
          solves_(thread_count(settings.workers), settings.queue),
          chores_(thread_count(settings.workers), settings.queue),
          jobs_(workers, is_ending) {}

    std::optional<Response> answer_head(const Request& request) override {
        std::optional<Response> response;
        try {
            response = screen_head(request);
        } catch (const std::exception& error) {
            response = error_response(error);
        }
        return response ? std::optional(finished(request, *std::move(response), 0)) : std::nullopt;
    }

    Response answer(Request& request) override {
        const Stopwatch clock;
        Response response;
        try {
            response = request.method == "POST" ? work(request) : look_up(request);
        } catch (const std::exception& error) {
            response = error_response(error);
        }
        return finished(request, std::move(response), clock.seconds());
    }

    Response refuse(const Request& request, int status, const std::string& cause) override {
        return finished(request, error_response(status, cause), 0);
    }

    [[nodiscard]] bool is_at_work() const { return solves_.running() + chores_.running() > 0; }
    [[nodiscard]] bool has_unfetched_jobs() const { return jobs_.has_unfetched(); }

private:
    [[nodiscard]] Response finished(const Request& request, Response response, double seconds) const {
        add_browser_rules(request, settings_, response);
        // A job's id is as good as a key to it.
        const std::string_view path = request.path.starts_with(job_prefix) ? job_prefix : request.path;
        if (settings_.logs)
            static_cast<void>(std::fputs(fmt::format("{} {} {} {:.3f} s\n", printable(request.method),
                                                     quote(path), response.status, seconds)
                                             .c_str(),
                                         stderr));
        return response;
    }

    [[nodiscard]] std::optional<Response> screen_head(const Request& request) const {
        require_known_page(request, settings_);
        const io::Words methods = methods_for(request.path);
        if (methods.empty())
            throw Refusal(404,
                          fmt::format("there is no {}; /openapi.json lists the paths", quote(request.path)));
        if (!io::has_word(methods, request.method)) {
            const std::string allowed = fmt::format("{}", fmt::join(methods, ", "));
            Response response = request.method == "OPTIONS"
                                    ? Response{204}
                                    : error_response(405, "this path takes " + allowed);
            response.headers.emplace_back("Allow", allowed);
            return response;
        }
        if (request.method == "POST" || request.path.starts_with("/v1/")) require_token(request, settings_);
        if (request.header("content-encoding").value_or("identity") != "identity")
            throw Refusal(415, "the body must not be compressed");
        return std::nullopt;
    }

    [[nodiscard]] Response work(Request& request) {
        const bool is_job = request.path == "/v1/jobs";
        Task task = screen(operations().at(request.path), request, settings_.limits, is_job);
        if (is_ending_) throw Refusal(503, "the service is shutting down");
        // Short work has workers of its own, so that it never waits for a solve.
        std::unique_ptr<Queue::Ticket> ticket =
            (task.operation <= Operation::reroute ? solves_ : chores_).join();
        if (!ticket)
            throw Refusal(503, fmt::format("the service is busy, with {} waiting; try again",
                                           counted(settings_.queue, "request")));
        if (is_job) return jobs_.start(std::move(task), std::move(ticket));
        const auto wish = [&] {
            if (request.client_has_left()) return Workers::Wish::abandon;
            return is_ending_ ? Workers::Wish::stop : Workers::Wish::go_on;
        };
        return workers_.run(std::move(task), *ticket, wish, [](const std::string& /*progress*/) {});
    }

    [[nodiscard]] Response health() const {
        if (is_ending_) throw Refusal(503, "the service is shutting down");
        return json_response(
            200, {{"status", "ok"}, {"running", solves_.running()}, {"waiting", solves_.waiting()}});
    }

    [[nodiscard]] Response description() const {
        const Limits& limits = settings_.limits;
        return json_response(200, {{"version", HAULPLAN_VERSION},
                                   {"network", network_},
                                   {"limits",
                                    {{"body_megabytes", limits.body_megabytes},
                                     {"seconds", limits.seconds},
                                     {"memory_megabytes", limits.memory_megabytes},
                                     {"orders", limits.orders},
                                     {"trucks", limits.trucks},
                                     {"workers", thread_count(settings_.workers)},
                                     {"queue", settings_.queue}}}});
    }

    [[nodiscard]] Response look_up(const Request& request) {
        if (request.path == "/") return {200, page(), "text/html; charset=utf-8"};
        if (request.path == "/health") return health();
        if (request.path == "/openapi.json") return {200, openapi_description()};
        if (request.path == "/v1/service") return description();
        const std::string id = request.path.substr(job_prefix.size());
        if (request.method == "DELETE") return jobs_.cancel(id);
        const Json wait = query_options(request.query).value("wait", Json(0));
        if (!wait.is_number() || wait.get<double>() < 0)
            throw Refusal(400, "wait: expected 0 or more seconds");
        return jobs_.show(id, std::min(wait.get<double>(), longest_wait), request.client_has_left);
    }

    const Settings& settings_;
    const Workers& workers_;
    Json network_;
    const std::atomic<bool>& is_ending_;
    Queue solves_;
    Queue chores_;
    Jobs jobs_;
};

http::Socket open_port(const Settings& settings) {
    try {
        if (settings.token.empty() && !http::is_loopback(settings.host))
            throw std::runtime_error(
                "other machines can reach it, so it needs a token; give --token-file, or set HAULPLAN_TOKEN");
        return http::Socket::listen(settings.host, settings.port);
    } catch (const std::runtime_error& error) {
        throw InputError(fmt::format("cannot listen on {} at port {}: {}", quote(settings.host),
                                     settings.port, error.what()));
    }
}

Json network_json(const Network& network) {
    return {{"name", network.source().value().file.filename().string()},
            {"map", network.is_map()},
            {"nodes", network.nodes().size()}};
}

/// Left alone, glibc keeps a heap for each of many threads, and comes to keep freed bodies too.
void keep_heap_small() {
#ifdef __GLIBC__
    for (const auto& [setting, value] : {std::pair(M_ARENA_MAX, 1), {M_MMAP_THRESHOLD, 128 * 1024}})
        mallopt(setting, value);  // NOLINT(concurrency-mt-unsafe): there is no other thread yet.
#endif
}

}  // namespace

void require_address(const Settings& settings) {
    static_cast<void>(open_port(settings));
}

void serve(const Settings& settings, std::optional<Network> network, const std::atomic<bool>& is_ending,
           const std::function<void(const std::string&)>& on_ready) {
    const Json about_network = network ? network_json(*network) : Json();
    std::optional<roads::PreparedNetwork> prepared;
    if (network) {
        prepared.emplace(*std::move(network));
        for (const TruckProfile& profile : {prepared->network()->profile(), io::car_profile})
            prepared->prepare_for(profile);
    }
    std::atomic<bool> stopping{false};
    const Workers workers(
        [&](Task& task, const std::atomic<bool>& stop, const Workers::ProgressListener& listener) {
            return perform(task, settings, prepared ? &*prepared : nullptr, stop, listener);
        },
        settings.limits, thread_count(settings.threads));
    prepared.reset();
    keep_heap_small();

    http::Socket listener = open_port(settings);
    const std::string url = fmt::format(
        fmt::runtime(settings.host.find(':') == std::string::npos ? "http://{}:{}" : "http://[{}]:{}"),
        settings.host, listener.port());
    Service service(settings, workers, about_network, stopping);
    http::Server server(std::move(listener), service,
                        static_cast<std::size_t>(settings.limits.body_megabytes * 1e6));
    on_ready(url);
    http::Deadline last_work;
    server.run([&] {
        stopping = stopping || is_ending || !workers.are_available();
        if (!stopping || service.is_at_work()) last_work = http::after(0);
        return stopping && !service.is_at_work() &&
               (!service.has_unfetched_jobs() || last_work < http::after(-fetching_seconds));
    });
    if (!is_ending)
        throw std::runtime_error(
            "the process that starts the workers has been killed, so the service has ended");
}

}  // namespace haulplan::service
