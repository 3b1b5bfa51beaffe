namespace PerfCI.History;

/// <summary>
/// The layout of a recording's figures:
/// <list type="number">
/// <item>A <see cref="FigureRow"/> for each test. The first release wrote no more, and carries the rest unread.</item>
/// <item>The measures (name, unit, flags) and the machines that the tests refer to by number.</item>
/// <item>For each test its <see cref="Traits"/>, and the figures that its row lacks or that the gate judged.</item>
/// </list>
/// A reader stops there, so a later version can append more in the same way.
/// </summary>
public static class FigureFormat
{
    private const byte MoreIsBetter = 1,
        FailsByDefault = 2;

    private const byte Stated = 1,
        HasError = 2,
        HasCount = 4;

    public static void WriteLegend(
        BinaryWriter writer,
        ICollection<Measure> measures,
        ICollection<MachineKind> machines
    )
    {
        writer.Write7BitEncodedInt(measures.Count);
        foreach (var measure in measures)
        {
            writer.Write(measure.Name);
            writer.Write(measure.Unit.Symbol);
            writer.Write((byte)(If(measure.MoreIsBetter, MoreIsBetter) | If(measure.FailsByDefault, FailsByDefault)));
        }

        writer.Write7BitEncodedInt(machines.Count);
        foreach (var machine in machines)
        {
            writer.Write(machine.CpuModel ?? "");
            writer.Write(machine.Runtime ?? "");
        }
    }

    public static (Measure[] Measures, MachineKind[] Machines) ReadLegend(BinaryReader reader)
    {
        var measures = new Measure[reader.Read7BitEncodedInt()];
        for (var number = 0; number < measures.Length; number++)
        {
            var (name, unit, flags) = (reader.ReadString(), reader.ReadString(), reader.ReadByte());
            measures[number] = new(name, new(unit))
            {
                MoreIsBetter = (flags & MoreIsBetter) != 0,
                FailsByDefault = (flags & FailsByDefault) != 0,
            };
        }

        var machines = new MachineKind[reader.Read7BitEncodedInt()];
        for (var number = 0; number < machines.Length; number++)
            machines[number] = new(Known(reader.ReadString()), Known(reader.ReadString()));
        return (measures, machines);

        static string? Known(string text) => text.Length > 0 ? text : null;
    }

    public static void WriteFigure(BinaryWriter writer, in KeptFigure figure, int measureNumber)
    {
        var parts = If(figure.Stated, Stated) | If(figure.Error != 0, HasError) | If(figure.Count != 0, HasCount);
        writer.Write7BitEncodedInt(measureNumber);
        writer.Write((byte)parts);
        writer.Write((byte)figure.Standing);
        writer.Write(figure.Value);
        if (figure.Error != 0)
            writer.Write(figure.Error);
        if (figure.Count != 0)
            writer.Write7BitEncodedInt64(figure.Count);
    }

    public static KeptFigure ReadFigure(BinaryReader reader, Measure[] measures)
    {
        var measure = measures[reader.Read7BitEncodedInt()];
        var (parts, standing) = (reader.ReadByte(), (Standing)reader.ReadByte());
        return new(measure, reader.ReadDouble())
        {
            Standing = standing,
            Stated = (parts & Stated) != 0,
            Error = (parts & HasError) != 0 ? reader.ReadDouble() : 0,
            Count = (parts & HasCount) != 0 ? reader.Read7BitEncodedInt64() : 0,
        };
    }

    private static int If(bool holds, byte flag) => holds ? flag : 0;
}
