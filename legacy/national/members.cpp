// Projects insured and deferred people, their records, and the claims and deaths among them (members.md).
#include <array>

#include "cohort.hpp"

namespace national {
namespace {

using Record = std::array<double, RECORD_PARTS>;

// Gives a record with a multiple of another added to it.
Record plus(Record record, double weight, const double *other) {
    for (int part = 0; part < RECORD_PARTS; ++part) record[part] += weight * other[part];
    return record;
}

// Gives a record with every part multiplied by a factor.
Record times(Record record, double factor) {
    for (double &years : record) years *= factor;
    return record;
}

// Holds the people with one length of record, and their mean record.
struct People {
    double persons = 0;
    Record record{};
};

using ByLength = std::array<People, RECORD_LENGTHS>;

// Joins two sets of people, and averages their records.
People merged(const People &one, const People &other) {
    People both{one.persons + other.persons, {}};
    if (both.persons <= 0) return both;
    for (int part = 0; part < RECORD_PARTS; ++part) {
        both.record[part] =
            (one.persons * one.record[part] + other.persons * other.record[part]) / both.persons;
    }
    return both;
}

// Gives a cohort's people in the opening stock, by length of record.
ByLength opening_people(const national_people &stock, const Cohort &cohort) {
    ByLength people{};
    if (!cohort.has_opening_stock) return people;
    for (int length = 0; length < RECORD_LENGTHS; ++length) {
        people[length].persons = stock.persons[cohort.opening_age()][length];
        std::copy_n(stock.record[cohort.opening_age()][length], RECORD_PARTS, people[length].record.begin());
    }
    return people;
}

// Counts the people of all lengths of record.
double persons_in(const ByLength &people) {
    double persons = 0;
    for (const People &some : people) persons += some.persons;
    return persons;
}

// Follows the insured and deferred people of one cohort through its years.
class Members {
public:
    Members(const national_members_input &input, national_members_output &output, const Cohort &cohort)
        : input_(input), output_(output), insured_(opening_people(input.insured, cohort)),
          deferred_(opening_people(input.deferred, cohort)) {}

    // Moves the cohort through one year.
    void live_through(Cell cell) {
        year_ = cell.year;
        age_ = cell.age;
        age_contributing_claimants();
        lengthen_records();
        move_people();
        claim();
    }

private:
    bool extended() const { return input_.extended[year_][age_] != 0; }
    const double *addition() const { return input_.addition[year_][age_]; }

    // Moves on those who claimed early and still contribute: some die, and the rest add to their records.
    void age_contributing_claimants() {
        const double survival = 1 - input_.deferred_death_rate[year_][age_];
        const double time_insured = extended() ? 1.0 : input_.closing[year_][age_] ? 0.5 : 0.0;
        claimants_ *= survival;
        claimants_record_ = plus(times(claimants_record_, survival), claimants_ * time_insured, addition());
    }

    // Moves the insured to the next length of record. The longest length keeps its people.
    void lengthen_records() {
        const double longest = insured_.back().persons;
        std::move_backward(insured_.begin(), insured_.end() - 1, insured_.end());
        insured_.back().persons += longest;
        insured_.front() = {};
    }

    // Moves stayers, leavers and entrants. Stayers are cut to fit the head count, and entrants fill what is
    // left.
    void move_people() {
        const double room = input_.headcount[year_][age_] - (extended() ? claimants_ : 0.0);
        const double staying = 1 - input_.exit_rate[year_][age_];
        const double would_stay = persons_in(insured_) * staying;
        const double fit = would_stay > room ? ratio_or_zero(room, would_stay) : 1.0;
        for (int length = 0; length < RECORD_LENGTHS; ++length) {
            move(insured_[length], deferred_[length], staying * fit);
        }
        const double entrants = room - persons_in(insured_);
        insured_.front() = {entrants, entrants > 0 ? plus({}, 0.5, addition()) : Record{}};
    }

    // Applies the year's deaths and exits to one length of record. Leavers become deferred at mid-year.
    void move(People &insured, People &deferred, double staying) {
        if (insured.persons == 0 && deferred.persons == 0) {
            insured = {};
            return;
        }
        const double stayers = insured.persons * staying;
        const double deaths = insured.persons * input_.death_rate[year_][age_];
        const double deferred_death_rate = input_.deferred_death_rate[year_][age_];
        const Record at_mid_year = plus(insured.record, 0.5, addition());
        count_deaths(deaths, at_mid_year);
        count_deaths(deferred.persons * deferred_death_rate, deferred.record);

        deferred.persons *= 1 - deferred_death_rate;
        deferred = merged(deferred, {insured.persons - stayers - deaths, at_mid_year});
        insured = {stayers, stayers > 0 ? plus(insured.record, 1.0, addition()) : Record{}};
    }

    // Adds deaths with this record to the totals for the widows' pension and the lump sums.
    void count_deaths(double deaths, const Record &record) {
        const national_death_rules &rules = input_.on_death;
        if (record[QUALIFYING] >= rules.widow_qualifying_years) {
            double credit = 0;
            for (int part = 0; part < RECORD_PARTS; ++part) credit += rules.credit[part] * record[part];
            output_.widow_credit[year_][age_] += deaths * credit;
        }

        int steps = 0;
        while (steps < LUMP_SUM_STEPS && record[PREMIUMS] >= rules.lump_sum_years[steps]) ++steps;
        if (steps == 0) return;
        output_.lump_sum[year_][age_] += deaths * rules.lump_sum[year_][steps - 1];

        // All additional premiums in the mean record are taken to belong to the share who pay them this year.
        const double payers = addition()[ADDITIONAL_PREMIUMS];
        if (payers != 0 && record[ADDITIONAL_PREMIUMS] / payers >= rules.additional_lump_sum_years) {
            output_.additional_lump_sums[year_][age_] += deaths * payers;
        }
    }

    // Records the total record of those who claim their old-age pension at this age.
    void claim() {
        const int age = FIRST_MEMBER_AGE + age_;
        if (age < FIRST_CLAIMING_AGE) return;
        const double rate = input_.claim_rate[age - FIRST_CLAIMING_AGE];
        Record claimed = take_claims(deferred_, rate);
        if (extended()) {
            claimants_ += rate * persons_in(insured_);
            claimed = plus(claimed, 1.0, take_claims(insured_, rate).data());
        }
        if (age == input_.pension_age) {
            claimed = plus(claimed, 1.0, claimants_record_.data());
            claimants_ = 0;
            claimants_record_ = {};
        }
        std::copy(claimed.begin(), claimed.end(), output_.claimed_record[year_][age - FIRST_CLAIMING_AGE]);
    }

    // Removes the claimants, and gives their total record.
    static Record take_claims(ByLength &people, double rate) {
        Record total{};
        for (People &some : people) {
            total = plus(total, rate * some.persons, some.record.data());
            some.persons *= 1 - rate;
        }
        return total;
    }

    const national_members_input &input_;
    national_members_output &output_;
    int year_ = 0;
    int age_ = 0;
    ByLength insured_;
    ByLength deferred_;
    // These people have claimed early and still contribute, and have built this total record since.
    double claimants_ = 0;
    Record claimants_record_{};
};

}  // namespace
}  // namespace national

int32_t national_project_members(const national_members_input *input, national_members_output *output) {
    using namespace national;
    for_each_cohort(0, MEMBER_AGES, [&](const Cohort &cohort) {
        Members members(*input, *output, cohort);
        for (Cell cell = cohort.start; cell.within(MEMBER_AGES); cell.advance()) members.live_through(cell);
    });
    return NATIONAL_OK;
}
