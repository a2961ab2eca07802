namespace Sukp.Api.Storage.Migrations.Postgres;

internal sealed partial class SaidReadings : SaidReadingsMigration;
