-- Revision 2 of schema version 1: the rules of a unit history as views. The tests hold them to UnitHistory.
-- A revision adds only views, indexes and optional last columns, so stations that do not know it keep uploading.
-- This file runs on a database of any earlier revision.
CREATE TABLE IF NOT EXISTS schema_revision (revision integer PRIMARY KEY);
INSERT INTO schema_revision VALUES (2);
GRANT SELECT ON schema_revision TO PUBLIC;

-- The texts and attachments of a step: see StepExtras.
ALTER TABLE step ADD COLUMN IF NOT EXISTS extras jsonb;

CREATE OR REPLACE VIEW measurement AS
SELECT s.attempt_id, s.step, s.transport, t.name, t.chip, t.channel, t.conditions,
       nullif(s.readings[t.position], 'NaN') AS value, t.unit, t.nominal, t.low, t.high, t.limit_source,
       CASE substr(s.outcomes, t.position, 1)
           WHEN 'P' THEN 'PASS' WHEN 'F' THEN 'FAIL' WHEN 'M' THEN 'MARGINAL' WHEN 'N' THEN 'NOT_VERIFIED'
       END AS verdict,
       s.extras #>> ARRAY['texts', t.position::text, 'found'] AS text,
       s.extras #>> ARRAY['texts', t.position::text, 'expected'] AS expected_text,
       s.extras #>> ARRAY['texts', t.position::text, 'pattern'] AS pattern
FROM step s JOIN test t USING (test_list);

CREATE OR REPLACE VIEW attachment AS
SELECT s.attempt_id, s.step, s.transport, a.*
FROM step s, jsonb_to_recordset(s.extras -> 'attachments') AS a (name text, file text, bytes bigint, sha256 text);

-- A number that comes twice from one folder starts a new series, which follows all that was uploaded before it.
CREATE OR REPLACE VIEW history AS
SELECT id, serial, part, origin, attempt, verdict, cause, failed_check, simulated, lot, plan, station, operator,
       started, finished, rig_seconds, setup, not_run, notes, uploaded, not_before,
       row_number() OVER (PARTITION BY serial, part, simulated
                          ORDER BY not_before, origin COLLATE "C", series, attempt, id) AS sequence
FROM (SELECT *, max(CASE WHEN setup -> 'clock' IS NULL THEN started ELSE least(started, uploaded) END)
                    OVER (PARTITION BY serial, part, simulated, origin ORDER BY series, attempt, id) AS not_before
      FROM (SELECT *, count(*) FILTER (WHERE occurrence > 1)
                          OVER (PARTITION BY serial, origin ORDER BY uploaded, attempt, id) AS series
            FROM (SELECT *, row_number() OVER (PARTITION BY serial, origin, attempt ORDER BY uploaded, id) AS occurrence
                  FROM attempt) a) b) c;

-- Each judged value, and whether it rejects the unit or lies outside its limits.
CREATE OR REPLACE VIEW judged_value AS
SELECT s.attempt_id, s.position, s.step, s.transport, s.verdict AS step_verdict, t.name, t.chip, t.channel,
       t.conditions, t.low, t.high, substr(s.outcomes, t.position, 1) AS outcome,
       substr(s.outcomes, t.position, 1) IN ('F', 'M')
           OR coalesce(nullif(s.readings[t.position], 'NaN') NOT BETWEEN t.low AND t.high, false) AS misses
FROM step s JOIN test t USING (test_list)
WHERE substr(s.outcomes, t.position, 1) != '-';

-- The failures that the rig confirmed, however the attempt ended.
CREATE OR REPLACE VIEW failure AS
SELECT a.id AS attempt_id, f.step, f.transport, f.name, f.chip, f.channel, f.conditions, f.low, f.high
FROM attempt a LEFT JOIN LATERAL (
    SELECT s.step, s.transport, v.name, v.chip, v.channel, v.conditions, v.low, v.high
    FROM step s LEFT JOIN judged_value v
        ON v.attempt_id = a.id AND v.position = s.position AND v.misses AND v.outcome != 'N'
    WHERE s.attempt_id = a.id AND (s.verdict = 'FAIL' OR (s.verdict = 'PASS' AND v.name IS NOT NULL))
    OFFSET 0) f ON true
WHERE f.step IS NOT NULL OR a.verdict = 'FAIL';

-- The attempts between a good golden check and one that missed. They have no verdict on the part.
CREATE OR REPLACE VIEW suspect AS
SELECT a.id AS attempt_id FROM attempt a
WHERE a.setup #>> '{scope,purpose}' IS DISTINCT FROM 'golden' AND a.setup -> 'golden' IN (
    SELECT jsonb_array_elements(jsonb_build_array(g.setup -> 'golden') || coalesce(g.setup -> 'alsoVoids', '[]'))
    FROM attempt g
    WHERE g.plan = 'golden' AND g.setup #>> '{scope,purpose}' = 'golden'
      AND EXISTS (SELECT FROM step s WHERE s.attempt_id = g.id AND s.verdict = 'FAIL'));
CREATE INDEX IF NOT EXISTS attempt_golden ON attempt (id) WHERE plan = 'golden';

-- Each attempt but a trim or a golden check, as its steps have it. OFFSET 0 keeps the planner from working the same thing out several times.
CREATE OR REPLACE VIEW finding AS
SELECT h.id, h.serial, h.part, h.simulated, h.sequence, h.lot, h.plan, h.setup,
       CASE WHEN e.suspect THEN CASE h.verdict WHEN 'ABORTED' THEN 'ABORTED' ELSE 'ERROR' END
            WHEN e.failed THEN 'FAIL' WHEN e.doubtful AND h.verdict = 'PASS' THEN 'ERROR' ELSE h.verdict END AS finding,
       e.doubtful AND NOT e.failed AND NOT e.suspect AS doubtful, h.origin, h.started
FROM history h, LATERAL (
    SELECT EXISTS (SELECT FROM failure f WHERE f.attempt_id = h.id) AS failed,
           h.setup -> 'golden' IS NOT NULL AND EXISTS (SELECT FROM suspect s WHERE s.attempt_id = h.id) AS suspect,
           EXISTS (SELECT FROM judged_value v
                   WHERE v.attempt_id = h.id
                     AND CASE WHEN h.verdict = 'PASS' THEN v.outcome = 'N'
                              ELSE v.step_verdict IN ('ERROR', 'ABORTED') AND v.misses END
                     AND lower(v.step || '/' || v.name) NOT IN
                         (SELECT lower(jsonb_array_elements_text(h.setup -> 'waived'))))
           OR (h.verdict = 'PASS' AND (h.cause IS NOT NULL OR h.not_run != '[]'
               OR EXISTS (SELECT FROM step s WHERE s.attempt_id = h.id AND s.verdict != 'PASS')
               OR NOT EXISTS (SELECT FROM step s WHERE s.attempt_id = h.id AND strpos(s.outcomes, 'P') > 0))) AS doubtful
    OFFSET 0) e
WHERE h.setup #>> '{scope,purpose}' IS NULL;

-- Each failure of a unit, and the first pass that provably came later and ran its check again under limits no wider.
CREATE OR REPLACE VIEW unit_failure AS
SELECT h.serial, h.part, h.simulated, h.sequence, f.*, (
    SELECT min(p.sequence) FROM finding p, LATERAL (
        SELECT coalesce((p.setup #>> '{scope,certifies}')::boolean,
                        p.setup #>> '{plan,sha256}' IS NULL AND p.plan IN ('end-of-line', 'nightly')) AS certifies,
               p.setup -> 'limits' IS NULL
                   OR coalesce(p.setup #> '{limits,sha256}' = h.setup #> '{limits,sha256}', false)
                   OR NOT coalesce(p.setup #> '{scope,widened}' @> to_jsonb(lower(f.step || '/' || f.name)), true) AS fair) l
    WHERE (p.serial, p.part, p.simulated) = (h.serial, h.part, h.simulated) AND p.sequence > h.sequence
      AND p.finding = 'PASS'
      AND (p.origin = h.origin OR (p.setup -> 'clock' IS NULL AND h.setup -> 'clock' IS NULL)
           OR (p.setup ->> 'clock' IN ('NTP', 'DATABASE')
               AND p.started > CASE WHEN h.setup ->> 'clock' IN ('NTP', 'DATABASE') THEN h.started ELSE h.uploaded END))
      AND (p.setup #> '{scope,outputs}' IS NULL OR p.setup #> '{scope,outputs}' = h.setup #> '{scope,outputs}')
      AND (f.name IS DISTINCT FROM 'chip-over-current'
           OR lower(p.setup #>> '{rig,name}') = lower(h.setup #>> '{rig,name}')
           OR EXISTS (SELECT FROM judged_value v WHERE v.attempt_id = p.id AND v.name = 'icc' AND v.outcome = 'P'))
      AND (f.step IS NULL OR f.step = 'power-up' OR (
          EXISTS (SELECT FROM step s WHERE s.attempt_id = p.id AND s.step = f.step)
          AND EXISTS (SELECT FROM step s WHERE s.attempt_id = p.id AND s.transport = f.transport)
          AND (f.name IS NULL OR (
              (p.setup ->> 'guardBand')::float8 >= least((h.setup ->> 'guardBand')::float8, 1)
              AND (SELECT coalesce(
                       bool_and(outcome = 'P' AND (l.fair OR no_wider)) FILTER (WHERE same_pin AND conditions = f.conditions),
                       (l.certifies OR (count(*) = 0 AND p.setup -> 'plan' = h.setup -> 'plan'))
                           AND l.fair AND coalesce(bool_or(same_pin) AND bool_and(outcome = 'P'), true))
                   FROM (SELECT v.outcome, v.conditions,
                                (v.chip, v.channel) IS NOT DISTINCT FROM (f.chip, f.channel) AS same_pin,
                                coalesce(v.low, '-Infinity') >= coalesce(f.low, '-Infinity')
                                    AND coalesce(v.high, 'Infinity') <= coalesce(f.high, 'Infinity') AS no_wider
                         FROM judged_value v
                         WHERE v.attempt_id = p.id AND v.step = f.step AND v.name = f.name) v)))))
    ) AS overturned_by
FROM history h, LATERAL (SELECT * FROM failure f WHERE f.attempt_id = h.id OFFSET 0) f
WHERE h.setup #>> '{scope,purpose}' IS NULL
  AND (h.setup -> 'golden' IS NULL OR NOT EXISTS (SELECT FROM suspect s WHERE s.attempt_id = h.id));

CREATE OR REPLACE VIEW unit AS
SELECT serial, part, simulated, tries, first_status,
       CASE WHEN NOT failed THEN first_status
            WHEN EXISTS (SELECT FROM unit_failure f
                         WHERE (f.serial, f.part, f.simulated) = (u.serial, u.part, u.simulated)
                           AND f.overturned_by IS NULL OFFSET 0) THEN 'FAIL'
            ELSE 'PASS' END AS final_status
FROM (SELECT serial, part, simulated, bool_or(finding = 'FAIL') AS failed,
             count(*) FILTER (WHERE finding IN ('PASS', 'FAIL'))
                 + greatest(count(*) FILTER (WHERE doubtful) - 1, 0) AS tries,
             (array_agg(finding ORDER BY sequence) FILTER (WHERE finding IN ('PASS', 'FAIL')))[1] AS first_status
      FROM finding GROUP BY serial, part, simulated) u;

-- What each unit with a verdict adds to the yields of a lot and plan.
CREATE OR REPLACE VIEW lot_unit AS
SELECT lot, part, plan, simulated, serial, f.first_pass, f.final_pass
FROM (SELECT lot, part, plan, simulated, serial, min(sequence) AS first_here, max(sequence) AS last_here
      FROM finding WHERE finding IN ('PASS', 'FAIL') GROUP BY lot, part, plan, simulated, serial) u,
LATERAL (SELECT coalesce(bool_and(f.sequence > u.first_here), true) AS first_pass,
                coalesce(bool_and(f.overturned_by IS NOT NULL
                                  AND (f.sequence > u.last_here OR f.overturned_by <= u.last_here)), true) AS final_pass
         FROM (SELECT sequence, overturned_by FROM unit_failure f
               WHERE (f.serial, f.part, f.simulated) = (u.serial, u.part, u.simulated) OFFSET 0) f) f;
