using System.Collections;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Resources;

namespace HsCheck.Tests.Diagrams;

/// <summary>The kernel against truth tables, with collections and reorderings between the operations.</summary>
public sealed class KernelProperties
{
    private const int Variables = 4;
    private const int SlotCount = 2 * Variables;
    private const int Rows = 1 << SlotCount;

    private static readonly int[] AllSlots = [.. Enumerable.Range(0, SlotCount)];
    private static readonly int[] NowSlots = [.. Enumerable.Range(0, Variables).Select(Slots.Now)];

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OperationsAgreeWithTruthTables(int seed)
    {
        var random = new Random(seed);
        Kernel kernel = NewKernel();
        List<(Bdd Diagram, BitArray Table)> pool =
        [
            .. AllSlots.Select(slot => (kernel.Slot(slot), Table(row => Has(row, slot)))),
        ];
        for (int round = 0; round < 600; round++)
        {
            ((Bdd f, BitArray a), (Bdd g, BitArray b), (Bdd h, BitArray c)) = (Pick(), Pick(), Pick());
            (int mask, int values) = (random.Next(Rows) & random.Next(Rows), random.Next(Rows));
            int[] slots = Array.FindAll(AllSlots, slot => Has(mask, slot));
            (Bdd made, BitArray table) = random.Next(8) switch
            {
                0 => (f & !g, Table(row => a[row] && !b[row])),
                1 => (f | g, Table(row => a[row] || b[row])),
                2 or 3 => (f ^ g, Table(row => a[row] != b[row])),
                4 => (f.Select(g, h), Table(row => a[row] ? b[row] : c[row])),
                5 => (
                    kernel.AndExists(f, g, kernel.Cube(slots)),
                    Table(row => Enumerable.Range(0, Rows).Any(other => (other & ~mask) == (row & ~mask) && a[other] && b[other]))
                ),
                6 => (
                    kernel.Cofactor(f, kernel.Minterm(slots, slot => Has(values, slot))),
                    Table(row => a[(row & ~mask) | (values & mask)])
                ),
                _ => (kernel.Restrict(f, g) & g, Table(row => a[row] && b[row])),
            };
            pool.Add((made, table));
            if (pool.Count > 30)
                pool.RemoveAt(random.Next(SlotCount, pool.Count));
            if (round % 40 == 0)
                kernel.Reorder(long.MaxValue);
            if (round % 250 == 0)
                kernel.AddVariables([random.Next(Variables)]);

            int[] rows = [.. Enumerable.Range(0, Rows).Where(row => table[row])];
            RowsOf(made).Should().Equal(rows);
            kernel.Count(made, SlotCount).Should().Be(rows.Length);
            kernel.Overlap(f, g).Should().Be(Enumerable.Range(0, Rows).Any(row => a[row] && b[row]));
            pool.Where(other => other.Diagram.Equals(made) != !new BitArray(other.Table).Xor(table).HasAnySet())
                .Should()
                .BeEmpty("equal functions share an edge");
            if (rows.Length > 0)
            {
                kernel
                    .Nearest(made, [.. Enumerable.Reverse(AllSlots)], [(ulong)values])[0]
                    .Should()
                    .Be((ulong)rows.MinBy(row => row ^ values));
            }
        }

        kernel.OrderVersion.Should().BeGreaterThan(10);

        (Bdd, BitArray) Pick() => pool[random.Next(pool.Count)];
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ImagesAndSaturationAgreeWithSearch(int seed)
    {
        var random = new Random(seed);
        Kernel kernel = NewKernel();
        int[] states = [.. Enumerable.Range(0, Rows).Where(row => (row & 0xAA) == 0)];
        for (int round = 0; round < Sweep.Rounds(60); round++)
        {
            var parts = new List<SynchronousSteps>();
            var steps = new HashSet<(int From, int To)>();
            for (int count = random.Next(1, 5); count > 0; count--)
            {
                int[] writes = [.. Enumerable.Range(0, Variables).Where(_ => random.Next(3) == 0)];
                int[] slots = [.. NowSlots.Where(_ => random.Next(2) == 0), .. writes.Select(Slots.Next)];
                Bdd[] clusters = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => RandomFunction(slots, 5))];
                int written = writes.Sum(variable => 1 << Slots.Now(variable));
                parts.Add(new SynchronousSteps(kernel, clusters, writes, []));
                steps.UnionWith(
                    from source in states
                    from target in states
                    where
                        ((source ^ target) & ~written) == 0
                        && clusters.All(cluster => kernel.Evaluate(cluster, [(ulong)(source | (target << 1))]))
                    select (source, target)
                );
            }

            (Bdd set, Bdd within, bool isForward) = (
                RandomFunction(NowSlots, 2),
                RandomFunction(NowSlots, 20),
                random.Next(2) == 0
            );
            var relation = new InterleavedSteps(kernel, parts);
            HashSet<int> reached = [.. RowsOf(set).Intersect(states)];
            RowsOf(relation.Image(set, isForward)).Intersect(states).Should().BeEquivalentTo(After(reached));
            for (int length = 0; length < states.Length; length++)
                reached.UnionWith(After(reached).Intersect(RowsOf(within)));
            RowsOf(relation.Closure(set, within, isForward)).Intersect(states).Should().BeEquivalentTo(reached);
            kernel.Reorder(long.MaxValue);

            int[] After(HashSet<int> sources) =>
                [
                    .. steps
                        .Where(step => sources.Contains(isForward ? step.From : step.To))
                        .Select(step => isForward ? step.To : step.From)
                        .Distinct(),
                ];
        }

        Bdd RandomFunction(int[] slots, int terms) =>
            kernel.Any(Enumerable.Range(0, terms).Select(_ => kernel.Minterm(slots, _ => random.Next(2) == 0)));
    }

    [Fact]
    public void ArithmeticAgreesWithIntegers()
    {
        Kernel kernel = NewKernel();
        var circuit = new Circuit();
        (BitVector x, BitVector y) = (BitVector.Of(4, circuit.Slot), BitVector.Of(4, place => circuit.Slot(place + 4)));
        (BitVector quotient, BitVector remainder) = x.DividedBy(y);
        (BitVector sum, BitVector difference, BitVector product) = (x.Plus(y), x.Minus(y), x.Times(y));
        Bdd isLess = kernel.DiagramOf(x.IsLess(y));
        Dictionary<BitVector, Bdd[]> bits = new[] { quotient, remainder, sum, difference, product }.ToDictionary(
            vector => vector,
            vector => kernel.DiagramsOf([.. Enumerable.Range(0, 32).Select(place => vector[place])])
        );
        for (int row = 0; row < Rows; row++)
        {
            (int a, int b) = ((sbyte)(row << 4) >> 4, (sbyte)row >> 4);
            (At(sum), At(difference), At(product), kernel.Evaluate(isLess, [(ulong)row]))
                .Should()
                .Be((a + b, a - b, a * b, a < b));
            if (b != 0)
                (At(quotient), At(remainder)).Should().Be((a / b, a % b));

            int At(BitVector vector) =>
                Enumerable
                    .Range(0, 32)
                    .Aggregate(0, (number, place) =>
                        number | ((kernel.Evaluate(bits[vector][place], [(ulong)row]) ? 1 : 0) << place)
                    );
        }
    }

    [Fact]
    public void SiftingMendsAnExponentialOrderAndCollectingFreesTheRest()
    {
        var kernel = new Kernel(new Budget());
        kernel.AddVariables(48);
        Bdd equal = kernel.True;
        using DiagramScope scope = kernel.OpenScope();
        for (int bit = 0; bit < 24; bit++)
            scope.KeepOnly(equal &= kernel.Slot(Slots.Now(bit)).Iff(kernel.Slot(Slots.Now(bit + 24))));

        kernel.Reorder(long.MaxValue);

        kernel.NodeCount.Should().BeLessThan(2_000);
        kernel.Count(equal, 48).Should().Be(BigInteger.One << 24);
    }

    [Fact]
    public void ADiagramLastsAsLongAsSomeScopeKeepsItAndThenRefusesEveryUse()
    {
        Kernel kernel = NewKernel();
        (Bdd kept, Bdd dropped) = (kernel.True, kernel.True);
        using (DiagramScope scope = kernel.OpenScope())
            (kept, dropped) = (scope.Export(kernel.Cube([0, 2])), kernel.Cube([4, 6]));
        kernel.Collect();
        (kernel.NodeCount, kernel.Count(kept, 2)).Should().Be((3, BigInteger.One));
        FluentActions
            .Invoking(() => kept & dropped)
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*after its release");
    }

    [Fact]
    public void ASharedKernelWorksOnlyOnTheBudgetOfItsBorrower()
    {
        var kernel = new Kernel(new Budget(), isShared: true);
        kernel.DeclareVariables([0, 1]);
        var borrower = new Budget();
        kernel.Lend(() => borrower, _ => (kernel.Slot(0) & kernel.Slot(2)).IsFalse).Should().BeFalse();
        borrower.Steps.Should().BePositive();
        FluentActions.Invoking(() => kernel.Budget).Should().Throw<InvalidOperationException>();
    }

    private static Kernel NewKernel()
    {
        var kernel = new Kernel(
            new Budget
            {
                Tuning = new Tuning { NodesBeforeCollecting = 0, NodesBeforeReordering = 0 },
            }
        );
        kernel.AddVariables(Variables);
        return kernel;
    }

    private static bool Has(int row, int slot) => ((row >> slot) & 1) != 0;

    private static BitArray Table(Func<int, bool> value) => new([.. Enumerable.Range(0, Rows).Select(value)]);

    private static int[] RowsOf(Bdd f) => [.. Enumerable.Range(0, Rows).Where(row => f.Kernel.Evaluate(f, [(ulong)row]))];
}
