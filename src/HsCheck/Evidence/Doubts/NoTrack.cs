using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Doubts;

/// <summary>
/// Finds the letters and the conditions in braces that hold on no track, since a track needs them in every state.
/// </summary>
internal static class NoTrack
{
    public static IEnumerable<Warning> Find(Ground ground, Property property) =>
        property.TrackFormulas.SelectMany(formula => Find(ground, formula));

    private static IEnumerable<Warning> Find(Ground ground, Formula formula)
    {
        (var lasting, var demanded) = (new HashSet<StateSet>(), new Lazy<HashSet<Formula>>(() => Demanded(formula)));
        foreach (Formula node in formula.Nodes(intoAtoms: false))
        {
            if ((node is StateTest { Scope: Scope.Every } test ? test.Expression : node as Letter) is not { } expression)
                continue;
            bool isBoolean = !ground.ListsLetters && expression is Letter { Name: not Structure.DeadlockLetter };
            if (!isBoolean && !ground.IsStrict)
                continue;
            StateSet states = ground.States(expression);
            if (lasting.Contains(states) || (ground.IsStrict ? ground.HasStepInside(states) : !states.IsEmpty))
            {
                lasting.Add(states);
            }
            else if (!states.IsEmpty)
            {
                yield return NeverRunning(Names.Cut(node.LetName ?? expression.Brief, 60), demanded.Value.Contains(node));
            }
            else if (isBoolean)
            {
                string name = Names.Cite(((Letter)expression).Name);
                yield return new Warning(
                    WarningCodes.LetterNeverHolds,
                    $"{name} is true {ground.Nowhere(expression)}, so it holds on no track"
                );
            }
        }
    }

    /// <summary>Advice must not weaken what a formula demands, as an invariant does.</summary>
    public static Warning NeverRunning(string text, bool isDemanded = false)
    {
        string advice = isDemanded
            ? ", and the formula asks for it in every state of a track"
            : $"; write some{{{text}}} or last{{{text}}}, or use --semantics non-strict";
        return new Warning(
            WarningCodes.LetterNeverHolds,
            $"'{text}' holds on no track, because it is never true in two states running{advice}"
        );
    }

    /// <summary>The atoms that occur unnegated, other than as the goal of a diamond.</summary>
    private static HashSet<Formula> Demanded(Formula formula) =>
        [
            .. from place in DepthFirst.From((Claim: new Claim(formula, true), IsGoal: false), Below)
            where place is { Claim: { Formula: Atom, Value: true }, IsGoal: false }
            select place.Claim.Formula,
        ];

    private static (Claim, bool)[] Below((Claim Claim, bool IsGoal) place) =>
        Array.ConvertAll(place.Claim.Helpers(), helper =>
            (helper, place.Claim.Formula is Modality ? place.Claim.Boxed is null : place.IsGoal)
        );
}
