#include "service/jobs.hpp"

#include <fmt/format.h>

#include <random>

namespace haulplan::service {
namespace {

/// Whoever knows it can see the job, so it cannot be guessed.
std::string random_id() {
    std::random_device source;
    return fmt::format("{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source());
}

}  // namespace

void Jobs::work(Job& job, Task task, std::unique_ptr<Queue::Ticket> ticket) {
    bool was_stopped = false;
    const auto wish = [&] {
        was_stopped = job.is_cancelled || is_ending_;
        return was_stopped ? Workers::Wish::stop : Workers::Wish::go_on;
    };
    const auto note = [&](const std::string& progress) {
        const std::scoped_lock lock(mutex_);
        job.has_begun = true;
        job.progress = progress;
    };
    http::Response answer;
    try {
        answer = workers_.run(std::move(task), *ticket, wish, note);
    } catch (const std::exception& error) {
        answer = error_response(error);
    }
    // Whoever sees the answer may count on the worker being free.
    ticket.reset();
    const std::scoped_lock lock(mutex_);
    job.answer = std::move(answer);
    job.was_stopped = was_stopped;
    job.expires = http::after(kept_seconds);
    ended_.notify_all();
}

void Jobs::forget_old() {
    std::size_t kept = 0;
    std::size_t bytes = 0;
    for (auto place = jobs_.end(); place != jobs_.begin();) {
        const Job& job = **--place;
        if (!job.answer) continue;
        bytes += job.answer->body.size();
        if (job.expires < http::after(0) || (++kept > 1 && (kept > most_kept || bytes > most_kept_bytes)))
            place = jobs_.erase(place);
    }
}

std::shared_ptr<Jobs::Job> Jobs::find(const std::string& id) {
    forget_old();
    const auto known =
        std::ranges::find_if(jobs_, [&](const std::shared_ptr<Job>& job) { return job->id == id; });
    if (known == jobs_.end())
        throw Refusal(
            404, "there is no such job: it has been forgotten, or belongs to another copy of the service");
    return *known;
}

http::Response Jobs::describe(Job& job, int status) {
    const bool has_result = job.answer && job.answer->status == 200;
    const char* state = job.has_begun ? "running" : "queued";
    if (job.answer) state = has_result ? "done" : "failed";
    if (job.was_stopped && (has_result || !job.has_begun)) state = "cancelled";
    std::string text = fmt::format(R"({{"id":"{}","state":"{}")", job.id, state);
    if (!job.progress.empty()) text += R"(,"progress":)" + job.progress;
    if (has_result) text += R"(,"result":)" + job.answer->body;
    if (job.answer && !has_result && job.has_begun) text += R"(,"failure":)" + job.answer->body;
    job.is_fetched = job.answer.has_value();
    return {status, text + "}\n"};
}

http::Response Jobs::start(Task task, std::unique_ptr<Queue::Ticket> ticket) {
    const auto job = std::make_shared<Job>();
    job->id = random_id();
    const std::scoped_lock lock(mutex_);
    forget_old();
    job->thread =
        std::jthread([this, &own = *job, task = std::move(task), ticket = std::move(ticket)]() mutable {
            work(own, std::move(task), std::move(ticket));
        });
    jobs_.push_back(job);
    http::Response response = describe(*job, 202);
    response.headers.emplace_back("Location", "jobs/" + job->id);
    return response;
}

http::Response Jobs::show(const std::string& id, double seconds,
                          const std::function<bool()>& client_has_left) {
    const http::Deadline deadline = http::after(seconds);
    std::unique_lock lock(mutex_);
    const std::shared_ptr<Job> job = find(id);
    while (!job->answer && http::after(0) < deadline && !client_has_left())
        ended_.wait_until(lock, std::min(deadline, http::after(0.2)));
    return describe(*job);
}

http::Response Jobs::cancel(const std::string& id) {
    std::unique_lock lock(mutex_);
    const std::shared_ptr<Job> job = find(id);
    if (job->answer) jobs_.remove(job);
    job->is_cancelled = true;
    ended_.wait(lock, [&] { return job->answer.has_value(); });
    return describe(*job);
}

bool Jobs::has_unfetched() const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(jobs_, [](const std::shared_ptr<Job>& job) {
        return !job->answer || (job->was_stopped && !job->is_cancelled && !job->is_fetched);
    });
}

}  // namespace haulplan::service
