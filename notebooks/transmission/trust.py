# %% [markdown]
# <a id="ch-trust"></a>
# # How far to trust them
#
# **Which results of the four scenarios survive a change of assumptions?**
#
# We have reproduced the preprint of [Dörre and Doblhammer (2020)](../../book/references.bib#doerre2020) by making the
# authors' choices. Here we change those choices one at a time, which is called a **sensitivity
# analysis**. We change
#
# - the summary of the ensemble, from the mean to the median,
# - the state on the first day,
# - the attack rate,
# - the index slip, and
# - the division by sex.
#
# Then we set the scenarios beside what happened, and list what the model leaves out.
#
# <!-- site
# <span id="equation-eq-trust-reciprocal"></span>
# -->
#
# <a id="fig-trust-contacts"></a>
# <a id="fig-trust-fourth"></a>
# <a id="ex-trust-reciprocal"></a>
# One more choice, the contact matrix, was the subject of [Chapter 22](diaries.ipynb#ch-diaries).

# %% tags=["remove-cell"]
# Find the package, and note the numbers that the text quotes
from importlib.util import find_spec

if not find_spec("sexage"):
    raise ModuleNotFoundError(
        "This notebook needs the book's package. Run `pip install .` in a "
        "copy of the book's repository, then run this cell again."
    )

from sexage.notebook import text_quotes

text_quotes("""
scenario: In scenario [1] the median run ends about where it began
mean: A minority of runs with fast growth pulls the mean up to [17,572]
doubling: It is not the typical outcome, since only [28%] of the runs double
narrow_mean: That lowers the mean to [12,526]
median: The median hardly moves from its earlier [10,246]
balanced_median: Now the median run ends at [15,586], and 61% of the runs end
balanced_rising: run ends at 15,586, and [61%] of the runs end above their
balanced_mean: The mean ends at more than twice the start, at [26,071]
w_low: Moving w from [0.121] to 0.165 takes active infections from 6,100 to
w_high: Moving w from 0.121 to [0.165] takes active infections from 6,100 to
w_active_low: 0.121 to 0.165 takes active infections from [6,100] to 45,200
w_active_high: 0.121 to 0.165 takes active infections from 6,100 to [45,200]
slip_rise: Correcting the slip raises active infections in scenario 3 by [6%]
teen_slip: of infections at 10-19 goes from [0.83] to 0.90, about its value in
teen_corrected: at 10-19 goes from 0.83 to [0.90], about its value in
unisex: The totals are lower by at most [5%], which is slight beside the width
real_cases: 31 October Germany had reported [308,770] more cases and 1,221 more
real_deaths: Germany had reported 308,770 more cases and [1,221] more deaths
deaths_low: scenarios' mean deaths run from [409] to 676, and the paper's from
deaths_high: mean deaths run from 409 to [676], and the paper's from 429 to
late_share: The last two weeks brought [56%] of the reported deaths
""")

# %%
from dataclasses import replace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from sexage import plot, seird
from sexage.notebook import claim, quote, setup
from sexage.papers import doerre2020

setup()

# %% [markdown]
# The first three sections work on one scenario. We take scenario 1, from which the paper's
# headline comes.

# %% tags=["parameters"]
scenario = 1  # try 2, 3, 4


# %% [markdown]
# Most comparisons need only two numbers from each run: active infections on 31 October, and
# deaths since 15 August. Unless we say otherwise, the scenarios of this chapter are free of the
# index slip.

# %%
def ends(model, draws=None):
    runs = doerre2020.run(model, draws)
    return doerre2020.totals(runs)


# %%
models = doerre2020.scenarios()
model = models[scenario]
active = ends(model).active
active.head(3).round()

# %% [markdown]
# <a id="trust-mean"></a>
# ## Mean against median
#
# The paper's abstract says that, with the measures of mid-August, active cases will double by the
# end of October. They start here:

# %%
start = model.start.I.sum()
start

# %% [markdown]
# The doubling describes the mean of the ensemble. Ours rises a little less than the paper's.

# %%
active.mean() / start

# %% [markdown]
# The **median** is the middle run, with half of the runs on either side. It tells another story.

# %%
active.median() / start

# %% tags=["hide-input"]
# Plot the distribution of the runs
fig, ax = plt.subplots(figsize=(plot.WIDTH, 3))
counts, _, _ = ax.hist(active, 60, color=plot.GREY, alpha=0.5)
marks = [("Median", active.median(), 1), ("Mean", active.mean(), 0.7)]
for (name, value, share), colour in zip(
    marks, plot.OTHER_COLOURS, strict=False
):
    height = share * counts.max()
    ax.vlines(value, 0, height, color=colour)
    plot.label(ax, value, 0.97 * height, f"{name}: {value:,.0f}", colour)
ax.xaxis.set_major_formatter("{x:,.0f}")
ax.set(xlabel="Active infections on 31 October", ylabel="Runs", xlim=(0, None))
plt.show()

# %% [markdown]
# <a id="fig-trust-skew"></a>
# **Figure 23.1.** In scenario <span data-value="scenario">1</span> the median run ends about where it began. A minority of
# runs with fast growth pulls the mean up to <span data-value="mean">17,572</span>.
# <!-- alt: A histogram of active infections on 31 October. It peaks at a few thousand and has a
# long tail beyond 100,000. Vertical lines mark the median and the higher mean. -->

# %% [markdown]
# How many of the runs double?

# %%
doubling = active > 2 * start
doubling.mean()

# %% [markdown]
# To see why the runs are so lopsided, look at their reproduction numbers.

# %%
draws = doerre2020.draws()
numbers = seird.reproduction_number(model, draws)
np.quantile(numbers, [0.1, 0.5, 0.9]).round(2)

# %% [markdown]
# They lie on both sides of the threshold, and are spread about evenly. But growth is exponential.
# A generation takes about 13 days, five in $E$ and eight in $I$, so our eleven weeks hold about
# six. Here is what six generations do at those three numbers.

# %%
growth = np.quantile(numbers, [0.1, 0.5, 0.9]) ** 6
growth.round(1)

# %% [markdown]
# A number below 1 can take away at most the infections that there are, while a number above 1 can
# multiply them many times. So reproduction numbers that are spread evenly give counts with a long
# upper tail. (The median run grows less than this rough calculation suggests, for a reason that the next
# section gives.)
#
# The mean is the right figure for an expected burden. It is not the typical outcome, since only
# <span data-value="doubling">28%</span> of the runs double.
#
# The mean also depends on the ranges, which the paper does not print. A later version of the
# authors' code narrows the range of $r$.

# %%
ranges = dict(doerre2020.RANGES, r=(0.4, 0.5))
narrow_draws = seird.sobol_draws(2048, **ranges)
narrow = ends(model, narrow_draws).active
narrow.agg(["mean", "median"]).round()

# %% tags=["remove-cell"]
# Quote the mean and the median
quote(
    scenario=f"{scenario}",
    start=f"{start:,.0f}",
    mean=f"{active.mean():,.0f}",
    median=f"{active.median():,.0f}",
    doubling=f"{doubling.mean():.0%}",
    narrow_mean=f"{narrow.mean():,.0f}",
)
claim(
    "the median run ends about where it began",
    0.9 < active.median() / start < 1.1,
)
claim("Ours rises a little less than", 1.5 < active.mean() / start < 1.9)
claim(
    "The median hardly moves",
    abs(narrow.median() / active.median() - 1) < 0.02,
)

# %% [markdown]
# That lowers the mean to <span data-value="narrow_mean">12,526</span>. The median hardly moves from its earlier
# <span data-value="median">10,246</span>.
#
# <a id="trust-start"></a>
# ## The state on the first day
#
# It would be wrong to conclude that the epidemic was as likely to shrink as to grow. In
# [Figure 18.3](seird_model.ipynb#fig-seird-model-run) the infectious first fell, because the model starts with few
# exposed people. That early fall is a product of the rule $E = I/10$.
#
# How many exposed people would keep $I$ level on the first day? By
# [equation (18.2)](seird_model.ipynb#eq-seird-model-system), $I$ is level when its inflow equals its outflow:
#
# $$
# \rho \varepsilon E = \gamma I, \qquad \text{so} \qquad \frac{E}{I} = \frac{\gamma}{\rho \varepsilon} .
# $$

# %%
p = doerre2020.CENTRE
balance = p.gamma / (p.rho * p.epsilon)
balance

# %% [markdown]
# That is about nine times the authors' tenth. We start the model from this balanced state.

# %%
state = model.start.assign(E=balance * model.start.I)
balanced = ends(replace(model, start=state)).active
balanced.agg(["mean", "median"]).round()

# %% [markdown]
# How many of these runs end above their start?

# %%
(balanced > start).mean()

# %% tags=["remove-cell"]
# Quote the runs from a balanced start
quote(
    balanced_mean=f"{balanced.mean():,.0f}",
    balanced_median=f"{balanced.median():,.0f}",
    balanced_rising=f"{(balanced > start).mean():.0%}",
)
claim("about nine times the authors' tenth", round(10 * balance) == 9)
claim("more than twice the start", balanced.mean() > 2 * start)

# %% [markdown]
# Now the median run ends at <span data-value="balanced_median">15,586</span>, and <span data-value="balanced_rising">61%</span> of the runs end above
# their start. The mean ends at more than twice the start, at <span data-value="balanced_mean">26,071</span>. So the level median was an effect
# of the start state, while the gap between mean and median remains.
#
# <a id="trust-attack-rate"></a>
# ## The attack rate
#
# The paper's bands treat $w$ as exact. In [Chapter 19](attack_rate.ipynb#attack-rate-choices), our estimate depended
# on the series of cases. Take just the two fits to 13 March.

# %%
low = doerre2020.fit_spring(authors=True)
high = doerre2020.fit_spring()
round(low, 3), round(high, 3)

# %% [markdown]
# We run the scenario with each, and with the authors' value. The other parameters stay at the
# middle of their ranges.

# %%
three = replace(p, w=[low, p.w, high])
seird.reproduction_number(model, three).round(2)

# %% [markdown]
# The reproduction number is proportional to $w$. The outcomes are far more sensitive.

# %%
by_w = ends(model, three)
by_w.set_axis(three.w.round(3)).round()

# %% tags=["remove-cell"]
# Quote the range that w gives
quote(
    w_low=f"{low:.3f}",
    w_high=f"{high:.3f}",
    w_active_low=f"{by_w.active[0].round(-2):,.0f}",
    w_active_high=f"{by_w.active[2].round(-2):,.0f}",
)


# %% [markdown]
# Moving $w$ from <span data-value="w_low">0.121</span> to <span data-value="w_high">0.165</span> takes active infections from <span data-value="w_active_low">6,100</span> to
# <span data-value="w_active_high">45,200</span>. The levels are therefore fragile. What the model can offer is the comparison
# between scenarios.
#
# <a id="trust-slip"></a>
# ## Without the slip
#
# In the printed scenarios 3 and 4, young men keep fewer contacts with each other than the text
# says. We have already dropped that [slip](scenarios.ipynb#scenarios-slip) in this chapter, so we put it back to
# compare. First we need the means of all four scenarios.

# %%
def means(models):
    table = pd.DataFrame(columns=["active", "deaths"])
    for key, model in models.items():
        table.loc[key] = ends(model).mean()
    return table


# %%
corrected = means(models)
corrected.round().astype(int)

# %% [markdown]
# Here they are with the slip.

# %%
as_printed = doerre2020.scenarios(slip=True)
with_slip = means(as_printed)
with_slip.round().astype(int)

# %% [markdown]
# The ratio of the two tables is the effect of correcting it.

# %%
(corrected / with_slip).round(2)

# %% tags=["remove-cell"]
# Quote the effect of the slip
teen_slip, teen_corrected = (
    doerre2020.sex_ratio(
        doerre2020.outcomes(doerre2020.run(each[3])).infection_rate
    )["10-19"]
    for each in (as_printed, models)
)
quote(
    slip_rise=f"{corrected.active[3] / with_slip.active[3] - 1:.0%}",
    slip_active=f"{with_slip.active[3]:,.0f}",
    corrected_active=f"{corrected.active[3]:,.0f}",
    teen_slip=f"{teen_slip:.2f}",
    teen_corrected=f"{teen_corrected:.2f}",
)
claim("The scenarios keep their order", corrected.rank() == with_slip.rank())

# %% [markdown]
# Correcting the slip raises active infections in scenario 3 by <span data-value="slip_rise">6%</span>. The scenarios keep
# their order. The sex ratio of infections at 10-19 goes from <span data-value="teen_slip">0.83</span> to <span data-value="teen_corrected">0.90</span>,
# about its value in scenarios 1 and 2. So the dip at that age in the printed table is the slip's
# doing.
#
# <a id="trust-without-sex"></a>
# ## Without sex
#
# The paper's Section 4 says, without showing it, that a model which ignores sex gives nearly the
# same totals. To test this we merge the women and men of each age. `merge_sexes` adds up people
# and contacts, and averages the fatality shares by population. Here are those of the oldest.

# %%
merged = {}
for key in models:
    merged[key] = seird.merge_sexes(models[key])
merged[1].fatality.tail(3).round(3)

# %%
unisex = means(merged) / corrected
unisex.round(3)

# %% tags=["remove-cell"]
# Quote the largest change
quote(unisex=f"{1 - unisex.min(axis=None):.0%}")
claim("The totals are lower by at most", unisex < 1)

# %% [markdown]
# The statement holds. The totals are lower by at most <span data-value="unisex">5%</span>, which is slight beside the
# width of the bands. Dividing by sex tells us who is infected and who dies, and adds little on
# how many.
#
# <a id="trust-happened"></a>
# ## What happened
#
# The scenarios were not forecasts, but it is instructive to see how far they reach. We take the
# cases and deaths that the Robert Koch Institute reported, counted from 15 August.

# %%
reported = doerre2020.reported()["2020-08-15":]
happened = reported - reported.iloc[0]
happened.tail(3).astype(int)

# %% [markdown]
# Scenario 3 is the highest of the four. Here are its deaths on the last day, with their band.

# %%
third = doerre2020.run(models[3])
third.summary("deaths").tail(1).round()

# %% tags=["hide-input"]
# Plot the reports beside the lowest scenario and the highest
by_day = happened.reset_index(drop=True)
bands = {}
for key in (1, 3):
    runs = doerre2020.run(models[key])
    bands[key] = {name: runs.summary(name).loc[:77] for name in by_day}
fig, axes = plot.panels(
    ["(a) Cases", "(b) Deaths"],
    2,
    xlabel="Date in 2020",
    ylabel="People since 15 August",
    height=3,
    sharey=False,
)
for name, ax in zip(by_day, axes.values(), strict=True):
    for key, colour in zip(bands, plot.OTHER_COLOURS[1:], strict=False):
        band = bands[key][name]
        ax.fill_between(band.index, band.low, band.high, fc=colour, alpha=0.18)
        ax.plot(band["mean"], color=colour)
        plot.label(ax, 77, band["mean"][77], f"Scenario {key}", colour)
    ax.plot(by_day[name], color=plot.COLOURS["both"])
    plot.label(ax, 77, by_day[name][77], "Reported")
    ax.yaxis.set_major_formatter("{x:,.0f}")
    ax.set_xticks([17, 47, 77], ["1 Sep", "1 Oct", "31 Oct"])
    ax.set_xlim(0, 110)
plt.show()

# %% [markdown]
# <a id="fig-trust-happened"></a>
# **Figure 23.2.** Reported cases were near the mean of scenario 3 on 1 October, and then outran it.
# Reported deaths ended far above both means, just inside the band of scenario 3. Each shaded band
# belongs to the line of its colour.
# <!-- alt: Two panels of cumulative cases and deaths from 15 August to 31 October 2020. The
# reported curves bend sharply upwards in October and end above the mean curves of scenarios 1 and
# 3, within the upper part of the band of scenario 3. -->

# %% [markdown]
# The shape differs as well as the level. Here is the share of the reports that came in the last
# two weeks.

# %%
late = 1 - happened.iloc[-15] / happened.iloc[-1]
late.round(2)

# %% [markdown]
# In scenario 3, those two weeks (days 63 to 77) bring a smaller share of the mean deaths.

# %%
modelled = third.summary("deaths")["mean"]
late_modelled = 1 - modelled.loc[63] / modelled.loc[77]
round(late_modelled, 2)

# %% tags=["remove-cell"]
# Check the comparison of the shares
claim("a smaller share of the mean deaths", late_modelled < late.deaths)

# %% tags=["remove-cell"]
# Quote what happened
end, highest = happened.iloc[-1], bands[3]
quote(
    real_cases=f"{end.cases:,.0f}",
    real_deaths=f"{end.deaths:,.0f}",
    deaths_low=f"{corrected.deaths.min():,.0f}",
    deaths_high=f"{corrected.deaths.max():,.0f}",
    late_share=f"{late.deaths:.0%}",
)
claim(
    "Reported cases were near the mean of scenario 3 on 1 October",
    abs(by_day.cases[47] / highest["cases"]["mean"][47] - 1) < 0.1,
)
claim(
    "just inside the band of scenario 3",
    0.85 < end.deaths / highest["deaths"].high[77] < 1,
)

# %% [markdown]
# By 31 October Germany had reported <span data-value="real_cases">308,770</span> more cases and <span data-value="real_deaths">1,221</span> more deaths.
# Our scenarios' mean deaths run from <span data-value="deaths_low">409</span> to <span data-value="deaths_high">676</span>, and the paper's from 429
# to 665. The last two weeks brought <span data-value="late_share">56%</span> of the reported deaths. A model with constant
# contacts settles to a constant rate of growth, and cannot speed up in autumn.
#
# The comparison is rough. Reported cases miss many infections and depend on testing. Deaths are
# dated by their report, whereas the model's come as soon as people leave $I$.
#
# <a id="trust-limits"></a>
# ## What the model leaves out
#
# The authors are frank about the limits, in their Section 4. A compartment model is simple, and
# today's state is all that it needs to compute tomorrow's. It pays for that in four ways.
#
# - **It averages.** Everyone in a group has the same contacts. There is no chance, and so there
#   are no clusters and no superspreading events.
# - **It has no geography.** A person in Bavaria is as likely to meet one in Hamburg as a
#   neighbour.
# - **It starts from reported counts**, with all their gaps and delays.
# - **It cannot evaluate a measure.** Real measures change together, and behaviour changes with
#   them. The authors advise against using the model for that. "Schools reopen" is a name for an
#   assumed rise in contacts, not an estimate of what schools do.
#
# Section 5 adds two more. The shares kept stand both for fewer contacts and for safer ones, as
# with masks, and the model does not separate the two. And fatality may have fallen as treatment
# improved, while the model's shares date from spring 2020.
#
# <a id="trust-lessons"></a>
# ## The paper's three lessons
#
# Section 5 draws three lessons, which we can now weigh.
#
# **Small changes in contacts have large effects.** This holds with every matrix that we tried. It
# holds because the model starts near its threshold, where a small change decides between decline
# and growth.
#
# **Easing among the young brings deaths among the old, above all old men.** This holds in the
# model too. The
# paper adds that women's higher contact rates carry a part of it, for which
# [the pooled diaries](diaries.ipynb#diaries-fourth) give qualified support.
#
# **More contacts turn the sex ratios against men.** The ratios [barely move](scenarios.ipynb#sex-ratios-deaths)
# from one scenario to the next. Men's death rates are about twice women's or more from age 40,
# but that comes from the fatality shares that were put in.
#
# <a id="since-transmission"></a>
# ## Since then
#
# The reviewed version appeared as
# [Doerre and Doblhammer (2022)](https://doi.org/10.1371/journal.pone.0268119). We could read its
# abstract and its code, but not its full text. The abstract no longer has the doubling. Its
# scenarios run for 75 days from a hypothetical level of ten new infections a day per million
# people, and not from a date. It keeps the statements on infections and deaths by sex and age.
#
# The authors' script for that version, dated October 2021, averages 1,000 runs. It starts with
# five exposed people for every seven infectious ones, much closer to the balance that we derived.
# It includes scenario 4, in the form that we used. It keeps the same $w$, and the same range of
# rows in scenario 3.
#
# Contacts during the pandemic have since been measured. In the German survey COVIMOD, they were
# <span data-given>90%</span> below their earlier level in late April 2020, and <span data-given>73%</span> below it in late June
# ([Tomori and others 2021](https://doi.org/10.1186/s12916-021-02139-6)). The preprint's assumed
# fall of <span data-given>80%</span> for August is of that size.
#
# ## Summary
#
# - The doubling in scenario 1 is a rise in the mean of a skewed ensemble. The median run ends
#   about where it began, and rises if we start with more exposed people.
# - The levels are fragile. They depend on a loosely determined $w$, and reported deaths were well
#   above every scenario's mean.
# - The index slip changes no conclusion, and a model without sex gives nearly the same totals.
# - The rise from scenario 1 to scenario 3 is the model's firmest result. The fall in scenario 4
#   depends on the contact matrix.
#
# This ends our reproductions. The chapters that follow go beyond the papers.
#
# ## Exercises

# %% [markdown]
# <a id="ex-trust-range"></a>
# ### Exercise 23.1
#
# Which of the four ranges makes the band so wide? Fix each parameter in turn at the middle of its
# range, as in `replace(draws, r=p.r)`. Find the 10th and 90th percentiles of active infections
# each time.

# %%
# Your work here

# %% [markdown]
# <a id="ex-trust-autumn"></a>
# ### Exercise 23.2
#
# What change in contacts would match the reported cases? Fit one share of contacts kept up to 1
# October, and another after it. A share kept by everyone multiplies $\beta$ just as $w$ does, so
# `seird.fit_w` can find their product. What else could explain the result?

# %%
# Your work here

# %% [markdown]
# ## Solutions

# %% [markdown]
# ### Solution 23.1

# %%
bands = pd.DataFrame()
bands["none"] = active.quantile([0.1, 0.9])
for name in ["epsilon", "gamma", "rho", "r"]:
    fixed = replace(draws, **{name: getattr(p, name)})
    bands[name] = ends(model, fixed).active.quantile([0.1, 0.9])
bands.round()

# %% tags=["remove-cell"]
# Find the narrowest band
claim(
    "Fixing $r$ narrows the band most",
    (bands.iloc[1] / bands.iloc[0]).idxmin() == "r",
)

# %% [markdown]
# Fixing $r$ narrows the band most. The reproduction number is proportional to
# $(1 - r)\rho/\gamma$. Of those three factors, $1 - r$ has the widest range for its size. The
# fourth parameter, $\varepsilon$, does not enter it.

# %% [markdown]
# ### Solution 23.2

# %% [markdown]
# We fit $w$ with every contact kept, and divide by the paper's $w$.

# %%
germany = doerre2020.germany()
summer = happened.cases[:"2020-10-01"]
early = seird.fit_w(germany, p, summer) / p.w
round(early, 3)

# %% [markdown]
# The second period starts from the state in which the first one ends.

# %%
run = seird.simulate(germany.keep(early), p, days=47)
state = pd.DataFrame()
for name in "SEIRD":
    state[name] = run.final(name).loc[0]

# %%
october = replace(germany, start=state)
autumn = happened.cases["2020-10-01":]
later = seird.fit_w(october, p, autumn) / p.w
round(later, 3)

# %% tags=["remove-cell"]
# Compare the shares with the paper's
claim(
    "Until October the fitted share lies within the paper's range",
    0.2 < early < 0.25 < later,
)

# %% [markdown]
# Until October the fitted share lies within the paper's range of a fifth to a quarter. Afterwards
# it lies above it. The cases cannot tell more contacts from a higher $w$ as people moved indoors,
# a lower $r$ as contact tracing fell behind, or more testing.

# %% [markdown]
# ## About this notebook
#
# This is a chapter of the book [Sex, Age and COVID-19](../../book/introduction.ipynb). The numbers
# in its text come from the stored run. If you change a value and run it again, the notebook says
# which of its sentences no longer hold.
