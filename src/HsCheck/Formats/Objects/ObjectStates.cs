using System.Diagnostics.CodeAnalysis;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Objects;

/// <summary>A state machine as a listed model, by a breadth-first search.</summary>
[RequiresUnreferencedCode(ObjectMembers.Reflects)]
internal static class ObjectStates
{
    private const string Name = "<state machine>";

    private const string Cure =
        "bound each counter, and make states values: a record that holds an array or a list equals no other one";

    public static ListedModel Explore<T>(IEnumerable<T> initial, Func<T, IEnumerable<T>> successors, Budget budget)
        where T : notnull
    {
        (var numbers, var steps, long stepCount) = (new OrderedDictionary<T, int>(), new TransitionList(Name), 0);
        try
        {
            budget.EnterPhase("exploring the state machine");
            BitSet starts = StartsOf([.. initial.Select(NumberOf)]);
            for (int source = 0; source < numbers.Count; source++)
            {
                foreach (T target in successors(numbers.GetAt(source).Key))
                    steps.Add(source, NumberOf(target));
            }

            (Labelling labelling, int[] labels) = Label(numbers.Keys, budget);
            return new ListedModel(
                new ModelSource(Name, ModelFormat.Objects),
                steps.ToGraph(numbers.Count, null, budget),
                BitSet.Of(numbers.Count, starts.ToArray()),
                new NumberedStates(numbers.Count),
                labelling,
                labels
            );
        }
        catch (Exception fault) when (budget.AsLimit(fault) is { } limit)
        {
            throw new LimitReachedException($"{limit.Message}, after {numbers.Count} states; {Cure}", limit.IsMemory);
        }

        // A program's step may take any time, so the clock is read often.
        int NumberOf(T state)
        {
            budget.Spend(256);
            if (++stepCount > Limits.ListedTransitions)
                throw new LimitReachedException($"the limit of {Limits.ListedTransitions} transitions was reached");
            if (numbers.TryGetValue(state ?? throw new InputException("a state is null"), out int known))
                return known;
            return numbers.Count < Limits.ListedStates
                ? numbers[state] = numbers.Count
                : throw new LimitReachedException($"the limit of {Limits.ListedStates} states was reached");
        }

        static BitSet StartsOf(int[] states) =>
            states.Length > 0
                ? BitSet.Of(states.Max() + 1, states)
                : throw new InputException("the state machine has no initial state");
    }

    private static (Labelling, int[]) Label<T>(IEnumerable<T> states, Budget budget)
    {
        var labelling = new Labelling();
        HashSet<string> booleans = [];
        int[] labels =
        [
            .. states.Select(state =>
                labelling.Intern([.. ObjectMembers.Of(state).SelectMany(FactsOf).Select(labelling.Intern).Distinct()])
            ),
        ];

        // A Boolean that is never true is a letter too.
        foreach (string name in booleans)
            labelling.Intern(new Fact(name));
        return (labelling, labels);

        Fact[] FactsOf((string Name, object Value) member)
        {
            budget.Spend(64);
            if (member.Value is bool)
                booleans.Add(member.Name);
            return member.Value switch
            {
                true => [new Fact(member.Name), new Fact(member.Name, Value.Of("true"))],
                ObjectNumber number => [Fact.Of(member.Name, number.Value, number.IsFractional)],
                var other => [new Fact(member.Name, Value.Of(other as string ?? "false"), IsString: other is string)],
            };
        }
    }
}
