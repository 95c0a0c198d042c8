using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>Collects the assignments of a model, checks them against each other, and turns them into constraints.</summary>
internal sealed class Assignments(
    FlatModel model,
    Resolver resolver,
    ExprTable table,
    Typing typing,
    SetRewriter sets,
    Expr[] running
)
{
    // Only next may be assigned by several processes. The others count as the first's.
    private readonly OrderedDictionary<(SmvVariable Variable, Timing Timing, int Process), (Expr Value, int At)> _assigned = [];

    public void Add(Assignment assignment, Instance scope)
    {
        Expr target = resolver.Value(assignment.Target, scope),
            value = resolver.Value(assignment.Value, scope);
        if (assignment.Timing != Timing.Next)
        {
            Flattener.RequireState(
                value,
                assignment.Value,
                assignment.Timing == Timing.Init ? "an initial value" : "an assignment without init or next",
                model.Source
            );
        }
        Add(assignment, assignment.Timing == Timing.Next ? scope.Process : 0, target, value);
    }

    public void Finish()
    {
        RequireNoCircle(Timing.Init, 0);
        foreach (
            int process in _assigned.Where(entry => entry.Value.Value.UsesNext).Select(entry => entry.Key.Process).Distinct()
        )
        {
            RequireNoCircle(Timing.Next, process);
        }

        // A plain assignment also settles a next value, and no search for circles follows it there.
        bool hasPlain = _assigned.Keys.Any(key => key.Timing == Timing.Always);
        foreach (
            IGrouping<
                (SmvVariable, Timing),
                KeyValuePair<(SmvVariable Variable, Timing Timing, int Process), (Expr Value, int At)>
            > group in _assigned.GroupBy(entry => (entry.Key.Variable, entry.Key.Timing))
        )
        {
            // A variable that some process assigns keeps its value while the others run.
            (SmvVariable variable, Timing timing) = group.Key;
            (Expr Guard, Expr Value, int At)[] arms =
            [
                .. group.Select(entry =>
                    (timing == Timing.Next ? running[entry.Key.Process] : table.True, entry.Value.Value, entry.Value.At)
                ),
            ];
            Expr constraint = sets.In(
                table.Variable(variable, timing == Timing.Next),
                table.Case(arms.Select(arm => (arm.Guard, arm.Value)), table.Variable(variable)),
                arms[0].At
            );
            bool mayCircle = hasPlain && arms.Any(arm => arm.Value.UsesNext);
            var demand = new Demand(constraint, arms[0].At, mayCircle ? null : variable, IsInvariant: timing == Timing.Always);
            (timing == Timing.Next ? model.StepDemands : model.InitialDemands).Add(demand);
            foreach ((Expr guard, Expr value, int at) in arms)
            {
                model.Obligations.Add(
                    new Obligation(
                        constraint,
                        (variable, value, at, table.Or(table.Not(guard), sets.Fits(value, variable.Domain, at)))
                    )
                );
            }
        }
    }

    private static string Spell(SmvVariable variable, Timing timing) =>
        timing == Timing.Always ? variable.Name : $"{timing.Spelling()}({variable.Name})";

    private void Add(Assignment assignment, int process, Expr target, Expr value)
    {
        (Timing timing, int at) = (assignment.Timing, assignment.Target.Start);
        if (target.Op == Op.Array && value.Op == Op.Array)
        {
            if (target.Number != value.Number || target.Operands.Length != value.Operands.Length)
                throw model.Source.Error(assignment.Value.Start, "the two sides are arrays with different indices");
            foreach ((Expr element, Expr given) in target.Operands.Zip(value.Operands))
                Add(assignment, process, element, given);
            return;
        }

        if (target.Op != Op.Array && (target.Variable is null || target.IsNext))
        {
            string why =
                assignment.Target.Form == Form.Index
                    ? "; the left of ':=' takes only constant subscripts"
                    : ", so it cannot be assigned";
            throw model.Source.Error(at, $"{typing.Cite(assignment.Target)} is no variable{why}");
        }
        typing.RequireComparable(
            target,
            assignment.Target,
            value,
            assignment.Value,
            "an assignment needs a value of the variable's type"
        );
        SmvVariable variable = target.Variable!;
        if (variable.IsInput || (variable.Role == Role.Frozen && timing != Timing.Init))
        {
            throw model.Source.Error(
                at,
                variable.IsInput
                    ? $"{Names.Cite(variable.Name)} is an input (IVAR), so it cannot be assigned; make it a VAR, or constrain it in TRANS"
                    : $"{Names.Cite(variable.Name)} is a FROZENVAR, so only its init can be assigned"
            );
        }

        IEnumerable<(Timing Timing, int Process)> rivals =
            timing == Timing.Always
                ?
                [
                    (Timing.Always, 0),
                    (Timing.Init, 0),
                    .. Enumerable.Range(0, running.Length).Select(other => (Timing.Next, other)),
                ]
                : [(timing, process), (Timing.Always, 0)];
        foreach (
            (Timing other, int owner) in rivals.Where(rival => _assigned.ContainsKey((variable, rival.Timing, rival.Process)))
        )
        {
            throw model.Source.Error(
                at,
                $"'{Spell(variable, timing)}' cannot be assigned here, because line {model.Source.Locate(_assigned[(variable, other, owner)].At).Line} assigns '{Spell(variable, other)}'"
            );
        }
        _assigned[(variable, timing, process)] = (value, at);
    }

    /// <summary>
    /// Circles are judged by the text alone, as NuSMV does. Initial values and plain assignments are settled together.
    /// </summary>
    private void RequireNoCircle(Timing timing, int process)
    {
        var done = new HashSet<Expr>();
        var open = new OrderedDictionary<SmvVariable, string>();
        foreach (SmvVariable variable in _assigned.Keys.Select(key => key.Variable))
            Visit(table.Variable(variable, timing == Timing.Next));

        void Visit(Expr expression)
        {
            if (done.Contains(expression) || (timing == Timing.Next && !expression.UsesNext))
                return;
            DeepStack.Check();
            Array.ForEach(expression.Operands, Visit);
            Timing own =
                timing == Timing.Init && expression.Variable is { } plain && _assigned.ContainsKey((plain, Timing.Always, 0))
                    ? Timing.Always
                    : timing;
            if (
                expression.Variable is { } variable
                && _assigned.TryGetValue((variable, own, process), out (Expr Value, int At) assigned)
            )
            {
                if (!open.TryAdd(variable, Spell(variable, own)))
                {
                    string circle = string.Join(" -> ", open.Values.Skip(open.IndexOf(variable)).Append(open[variable]));
                    throw model.Source.Error(
                        assigned.At,
                        $"'{open[variable]}' is assigned in a circle: {Names.Cut(circle, 400)}"
                    );
                }
                Visit(assigned.Value);
                open.RemoveAt(open.Count - 1);
            }

            done.Add(expression);
        }
    }
}
