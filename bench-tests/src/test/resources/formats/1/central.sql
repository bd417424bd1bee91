CREATE TABLE public.attempt (
    id text NOT NULL,
    serial text NOT NULL,
    part text NOT NULL,
    origin text NOT NULL,
    attempt integer NOT NULL,
    verdict text NOT NULL,
    cause text,
    failed_check text,
    simulated boolean NOT NULL,
    lot text,
    plan text NOT NULL,
    station text NOT NULL,
    operator text,
    started timestamp with time zone NOT NULL,
    finished timestamp with time zone,
    rig_seconds double precision NOT NULL,
    setup jsonb NOT NULL,
    not_run jsonb NOT NULL,
    notes json NOT NULL,
    uploaded timestamp with time zone DEFAULT now() NOT NULL
);
CREATE VIEW public.history AS
 SELECT a.id,
    a.serial,
    a.part,
    a.origin,
    a.attempt,
    a.verdict,
    a.cause,
    a.failed_check,
    a.simulated,
    a.lot,
    a.plan,
    a.station,
    a.operator,
    a.started,
    a.finished,
    a.rig_seconds,
    a.setup,
    a.not_run,
    a.notes,
    a.uploaded,
    a.not_before,
    row_number() OVER (PARTITION BY a.serial, a.part, a.simulated ORDER BY a.not_before, a.origin, a.attempt, a.id) AS sequence
   FROM ( SELECT attempt.id,
            attempt.serial,
            attempt.part,
            attempt.origin,
            attempt.attempt,
            attempt.verdict,
            attempt.cause,
            attempt.failed_check,
            attempt.simulated,
            attempt.lot,
            attempt.plan,
            attempt.station,
            attempt.operator,
            attempt.started,
            attempt.finished,
            attempt.rig_seconds,
            attempt.setup,
            attempt.not_run,
            attempt.notes,
            attempt.uploaded,
            max(attempt.started) OVER (PARTITION BY attempt.serial, attempt.origin ORDER BY attempt.attempt) AS not_before
           FROM public.attempt) a;
CREATE TABLE public.step (
    attempt_id text NOT NULL,
    "position" integer NOT NULL,
    step text NOT NULL,
    transport text NOT NULL,
    chips text,
    verdict text NOT NULL,
    rig_seconds double precision NOT NULL,
    test_list bigint NOT NULL,
    readings double precision[] NOT NULL,
    outcomes text NOT NULL
);
CREATE TABLE public.test (
    test_list bigint NOT NULL,
    "position" integer NOT NULL,
    name text NOT NULL,
    chip integer,
    channel integer,
    conditions jsonb NOT NULL,
    unit text NOT NULL,
    nominal double precision,
    low double precision,
    high double precision,
    limit_source text
);
CREATE VIEW public.measurement AS
 SELECT s.attempt_id,
    s.step,
    s.transport,
    t.name,
    t.chip,
    t.channel,
    t.conditions,
    NULLIF(s.readings[t."position"], 'NaN'::double precision) AS value,
    t.unit,
    t.nominal,
    t.low,
    t.high,
    t.limit_source,
        CASE substr(s.outcomes, t."position", 1)
            WHEN 'P'::text THEN 'PASS'::text
            WHEN 'F'::text THEN 'FAIL'::text
            WHEN 'M'::text THEN 'MARGINAL'::text
            WHEN 'N'::text THEN 'NOT_VERIFIED'::text
            ELSE NULL::text
        END AS verdict
   FROM (public.step s
     JOIN public.test t USING (test_list));
CREATE TABLE public.record (
    attempt_id text NOT NULL,
    json json NOT NULL
);
CREATE TABLE public.schema_version (
    version integer NOT NULL
);
CREATE TABLE public.test_list (
    id bigint NOT NULL
);
INSERT INTO public.attempt VALUES ('90c75c30-f0fd-43dc-8563-d367da1f0173', 'SN-1', 'TLC5922', 'bef4c1c9-7c7f-418c-8d73-75548f8126f5', 1, 'FAIL', 'full-scale [spi]: iout OUT3 at DC=127: 70.74 mA, expected 82.67 mA (74 to 86, derived) (and 1 more)', 'full-scale/iout', true, 'L1', 'plan.json', 'line-1', 'night-shift', '2026-12-21 07:03:05.625+00', '2026-12-21 07:03:06.639+00', 0.203873, '{"rig": {"name": "tlc5922-lab", "sha256": "b01236964efd3eb07cf32ea5bcdfdf7e15e3a0f699da69b5532a8de22f9e2410"}, "plan": {"name": "plan.json", "sha256": "caf3237f9be3f859f140c3fa1172438e47dc881462d071ad088b0babc1818f8f"}, "limits": {"name": "limits.json", "sha256": "fcbccc0f3de24253d032f9da696da25a7d1b813fdae306e5beb9a5c0241073a5"}, "waived": ["off-state/leakage"], "software": "HIL Bench (unpackaged)", "guardBand": 2.0, "calibration": {"name": "calibration.json (2026-12-21 to 2027-12-21)", "sha256": "11fc00996df252a7e2d9b791efb472669bde62a288a3c58cccdf5cb68a74043d"}, "rigSettings": {"chips": "1", "meter": "INA228", "chipVolts": "3.3", "loadVolts": "1.12", "rIrefOhms": "600", "shuntOhms": "1.5", "shuntTolerancePercent": "0.1"}}', '[]', '["Not verified: the gpio transport, which this rig or plan leaves out."]', '2026-12-21 07:04:25.115055+00');
INSERT INTO public.record VALUES ('90c75c30-f0fd-43dc-8563-d367da1f0173', '{"format":1,"id":"90c75c30-f0fd-43dc-8563-d367da1f0173","serial":"SN-1","part":"TLC5922","attempt":1,"verdict":"FAIL","cause":"full-scale [spi]: iout OUT3 at DC=127: 70.74 mA, expected 82.67 mA (74 to 86, derived) (and 1 more)","simulated":true,"rigSeconds":0.203873,"started":"2026-12-21T07:03:05.625Z","finished":"2026-12-21T07:03:06.639Z","station":"line-1","operator":"night-shift","lot":"L1","setup":{"software":"HIL Bench (unpackaged)","rig":{"name":"tlc5922-lab","sha256":"b01236964efd3eb07cf32ea5bcdfdf7e15e3a0f699da69b5532a8de22f9e2410"},"rigSettings":{"chipVolts":"3.3","chips":"1","loadVolts":"1.12","meter":"INA228","rIrefOhms":"600","shuntOhms":"1.5","shuntTolerancePercent":"0.1"},"plan":{"name":"plan.json","sha256":"caf3237f9be3f859f140c3fa1172438e47dc881462d071ad088b0babc1818f8f"},"waived":["off-state/leakage"],"guardBand":2.0,"limits":{"name":"limits.json","sha256":"fcbccc0f3de24253d032f9da696da25a7d1b813fdae306e5beb9a5c0241073a5"},"calibration":{"name":"calibration.json (2026-12-21 to 2027-12-21)","sha256":"11fc00996df252a7e2d9b791efb472669bde62a288a3c58cccdf5cb68a74043d"}},"simulation":{"defects":["gain:channel=3,factor=0.9"],"noiseSeed":1,"seed":1},"notes":["Not verified: the gpio transport, which this rig or plan leaves out."],"notRun":[],"steps":[{"id":"off-state","name":"No channel conducts when off","transport":"spi","verdict":"PASS","rigSeconds":0.008774999999999991,"notes":[],"measurements":[{"name":"ioff","channel":0,"conditions":{},"value":-3.20222800471261E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163522140171642E-6,"verdict":"PASS"},{"name":"ioff","channel":1,"conditions":{},"value":7.536247998428651E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214334168215E-6,"verdict":"PASS"},{"name":"ioff","channel":2,"conditions":{},"value":-2.867709315440521E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214330620363E-6,"verdict":"PASS"},{"name":"ioff","channel":3,"conditions":{},"value":-1.12E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635215286304577E-6,"verdict":"PASS"},{"name":"ioff","channel":4,"conditions":{},"value":-4.943121477714451E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214488932553E-6,"verdict":"PASS"},{"name":"ioff","channel":5,"conditions":{},"value":-1.12E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521528629617E-6,"verdict":"PASS"},{"name":"ioff","channel":6,"conditions":{},"value":1.7999767711972154E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635215678375706E-6,"verdict":"PASS"},{"name":"ioff","channel":7,"conditions":{},"value":2.418748244259548E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521710577545E-6,"verdict":"PASS"},{"name":"ioff","channel":8,"conditions":{},"value":-7.032067113636247E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214701686638E-6,"verdict":"PASS"},{"name":"ioff","channel":9,"conditions":{},"value":7.549397605110851E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521433501552E-6,"verdict":"PASS"},{"name":"ioff","channel":10,"conditions":{},"value":-2.369835740900706E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521831828225E-6,"verdict":"PASS"},{"name":"ioff","channel":11,"conditions":{},"value":-1.3283666184012671E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521565854781E-6,"verdict":"PASS"},{"name":"ioff","channel":12,"conditions":{},"value":1.2977487788098355E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214172490903E-6,"verdict":"PASS"},{"name":"ioff","channel":13,"conditions":{},"value":1.172219987792607E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635214710569464E-6,"verdict":"PASS"},{"name":"ioff","channel":14,"conditions":{},"value":-1.5363898943304009E-6,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.1635216083345373E-6,"verdict":"PASS"},{"name":"ioff","channel":15,"conditions":{},"value":-2.8699136710588165E-7,"unit":"A","nominal":0.0,"low":-2.0E-5,"high":2.0E-5,"limitSource":"assumed","uncertainty":3.163521433075976E-6,"verdict":"PASS"},{"name":"leakage","conditions":{"vo":15},"unit":"A","high":1.0E-7,"limitSource":"datasheet","uncertainty":0.0,"verdict":"NOT_VERIFIED","note":"needs 15 V at the outputs and a finer range"}],"observations":[]},{"id":"full-scale","name":"Full-scale current follows Eq. 1","transport":"spi","verdict":"FAIL","cause":"iout OUT3 at DC=127: 70.74 mA, expected 82.67 mA (74 to 86, derived) (and 1 more)","rigSeconds":0.057489520000000016,"notes":[],"measurements":[{"name":"iout","channel":0,"conditions":{"dc":127},"value":0.0791477032071349,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.2540472281382725E-5,"verdict":"PASS"},{"name":"iout","channel":1,"conditions":{"dc":127},"value":0.07909312503080394,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.2504542004755683E-5,"verdict":"PASS"},{"name":"iout","channel":2,"conditions":{"dc":127},"value":0.07898629175328006,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.243401293187917E-5,"verdict":"PASS"},{"name":"iout","channel":3,"conditions":{"dc":127},"value":0.0707376145871814,"unit":"A","nominal":0.08266666666666667,"low":0.074,"high":0.086,"limitSource":"derived","uncertainty":4.697941873565104E-5,"verdict":"FAIL"},{"name":"iout","channel":4,"conditions":{"dc":127},"value":0.07897862857784105,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.242894724220943E-5,"verdict":"PASS"},{"name":"iout","channel":5,"conditions":{"dc":127},"value":0.07940480362676405,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.271069928022598E-5,"verdict":"PASS"},{"name":"iout","channel":6,"conditions":{"dc":127},"value":0.0783896232249748,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.203963155701185E-5,"verdict":"PASS"},{"name":"iout","channel":7,"conditions":{"dc":127},"value":0.07918150010867288,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.256261891933789E-5,"verdict":"PASS"},{"name":"iout","channel":8,"conditions":{"dc":127},"value":0.07904790260411763,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.247465457038628E-5,"verdict":"PASS"},{"name":"iout","channel":9,"conditions":{"dc":127},"value":0.07814595710220142,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.1878195173717486E-5,"verdict":"PASS"},{"name":"iout","channel":10,"conditions":{"dc":127},"value":0.07950614728877951,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.277769333465788E-5,"verdict":"PASS"},{"name":"iout","channel":11,"conditions":{"dc":127},"value":0.07843704176595982,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.207082157738901E-5,"verdict":"PASS"},{"name":"iout","channel":12,"conditions":{"dc":127},"value":0.07939458598927909,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.270384223767849E-5,"verdict":"PASS"},{"name":"iout","channel":13,"conditions":{"dc":127},"value":0.07854076225246269,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.2139221401899754E-5,"verdict":"PASS"},{"name":"iout","channel":14,"conditions":{"dc":127},"value":0.07895203109595225,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.241119197324586E-5,"verdict":"PASS"},{"name":"iout","channel":15,"conditions":{"dc":127},"value":0.07809906655449815,"unit":"A","nominal":0.08266666666666667,"low":0.07,"high":0.09,"limitSource":"datasheet","uncertainty":5.184688520231532E-5,"verdict":"PASS"},{"name":"mean","conditions":{"dc":127},"value":0.07837767404811896,"unit":"A","nominal":0.08266666666666667,"low":0.0732,"high":0.08969333333333333,"limitSource":"derived","uncertainty":5.1941694735435816E-5,"verdict":"PASS"},{"name":"mismatch","channel":0,"conditions":{"dc":127},"value":0.00982459824647508,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.910725180078527E-4,"verdict":"PASS"},{"name":"mismatch","channel":1,"conditions":{"dc":127},"value":0.009128249739150718,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.904609397433606E-4,"verdict":"PASS"},{"name":"mismatch","channel":2,"conditions":{"dc":127},"value":0.007765192225370754,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.892619153984981E-4,"verdict":"PASS"},{"name":"mismatch","channel":3,"conditions":{"dc":127},"value":-0.09747749666884786,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":7.965980636054132E-4,"verdict":"FAIL"},{"name":"mismatch","channel":4,"conditions":{"dc":127},"value":0.007667419798055519,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.891758455368885E-4,"verdict":"PASS"},{"name":"mismatch","channel":5,"conditions":{"dc":127},"value":0.013104874457163573,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.939627876377032E-4,"verdict":"PASS"},{"name":"mismatch","channel":6,"conditions":{"dc":127},"value":1.5245638507344061E-4,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.825607680831567E-4,"verdict":"PASS"},{"name":"mismatch","channel":7,"conditions":{"dc":127},"value":0.010255803968620247,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.914502443417821E-4,"verdict":"PASS"},{"name":"mismatch","channel":8,"conditions":{"dc":127},"value":0.008551268765480291,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.899530814894925E-4,"verdict":"PASS"},{"name":"mismatch","channel":9,"conditions":{"dc":127},"value":-0.0029564151875097755,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.798205232420924E-4,"verdict":"PASS"},{"name":"mismatch","channel":10,"conditions":{"dc":127},"value":0.014397891419535291,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.951010555895922E-4,"verdict":"PASS"},{"name":"mismatch","channel":11,"conditions":{"dc":127},"value":7.574569998647362E-4,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.830918607072196E-4,"verdict":"PASS"},{"name":"mismatch","channel":12,"conditions":{"dc":127},"value":0.012974510324659683,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.938470408700853E-4,"verdict":"PASS"},{"name":"mismatch","channel":13,"conditions":{"dc":127},"value":0.002080799236828579,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.84255236468747E-4,"verdict":"PASS"},{"name":"mismatch","channel":14,"conditions":{"dc":127},"value":0.0073280695658393125,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.888754504681844E-4,"verdict":"PASS"},{"name":"mismatch","channel":15,"conditions":{"dc":127},"value":-0.003554679275756034,"unit":"1","nominal":0.0,"low":-0.04,"high":0.04,"limitSource":"datasheet","uncertainty":8.792908593421372E-4,"verdict":"PASS"}],"observations":[{"name":"vout","channel":0,"conditions":{"dc":127},"value":0.99609375,"unit":"V","uncertainty":0.003609058742420127},{"name":"vout","channel":1,"conditions":{"dc":127},"value":0.9945312500000001,"unit":"V","uncertainty":0.0036089869235440665},{"name":"vout","channel":2,"conditions":{"dc":127},"value":0.9974609375000001,"unit":"V","uncertainty":0.003609121675248338},{"name":"vout","channel":3,"conditions":{"dc":127},"value":1.0078125,"unit":"V","uncertainty":0.0036096009316313182},{"name":"vout","channel":4,"conditions":{"dc":127},"value":0.9962890625,"unit":"V","uncertainty":0.003609067727606465},{"name":"vout","channel":5,"conditions":{"dc":127},"value":0.9982421875,"unit":"V","uncertainty":0.0036091576751265805},{"name":"vout","channel":6,"conditions":{"dc":127},"value":0.9984375000000001,"unit":"V","uncertainty":0.0036091666794439794},{"name":"vout","channel":7,"conditions":{"dc":127},"value":0.9955078125000001,"unit":"V","uncertainty":0.0036090317972967572},{"name":"vout","channel":8,"conditions":{"dc":127},"value":0.9939453125000001,"unit":"V","uncertainty":0.0036089600201647787},{"name":"vout","channel":9,"conditions":{"dc":127},"value":0.9982421875,"unit":"V","uncertainty":0.0036091576751265805},{"name":"vout","channel":10,"conditions":{"dc":127},"value":0.9925781250000001,"unit":"V","uncertainty":0.003608897306492995},{"name":"vout","channel":11,"conditions":{"dc":127},"value":0.9955078125000001,"unit":"V","uncertainty":0.0036090317972967572},{"name":"vout","channel":12,"conditions":{"dc":127},"value":0.993359375,"unit":"V","uncertainty":0.003608933132440164},{"name":"vout","channel":13,"conditions":{"dc":127},"value":0.9958984375000001,"unit":"V","uncertainty":0.0036090497589730546},{"name":"vout","channel":14,"conditions":{"dc":127},"value":0.995703125,"unit":"V","uncertainty":0.0036090407772652604},{"name":"vout","channel":15,"conditions":{"dc":127},"value":0.9984375000000001,"unit":"V","uncertainty":0.0036091666794439794}]}]}
');
INSERT INTO public.schema_version VALUES (1);
INSERT INTO public.step VALUES ('90c75c30-f0fd-43dc-8563-d367da1f0173', 1, 'off-state', 'spi', NULL, 'PASS', 0.008774999999999991, 7009568643112947857, '{-3.20222800471261e-06,7.536247998428651e-07,-2.867709315440521e-07,-1.12e-06,-4.943121477714451e-07,-1.12e-06,1.7999767711972154e-06,2.418748244259548e-06,-7.032067113636247e-07,7.549397605110851e-07,-2.369835740900706e-06,-1.3283666184012671e-06,1.2977487788098355e-07,1.172219987792607e-06,-1.5363898943304009e-06,-2.8699136710588165e-07,NaN}', 'PPPPPPPPPPPPPPPPN');
INSERT INTO public.step VALUES ('90c75c30-f0fd-43dc-8563-d367da1f0173', 2, 'full-scale', 'spi', NULL, 'FAIL', 0.057489520000000016, 587949973616672108, '{0.0791477032071349,0.07909312503080394,0.07898629175328006,0.0707376145871814,0.07897862857784105,0.07940480362676405,0.0783896232249748,0.07918150010867288,0.07904790260411763,0.07814595710220142,0.07950614728877951,0.07843704176595982,0.07939458598927909,0.07854076225246269,0.07895203109595225,0.07809906655449815,0.07837767404811896,0.00982459824647508,0.009128249739150718,0.007765192225370754,-0.09747749666884786,0.007667419798055519,0.013104874457163573,0.00015245638507344061,0.010255803968620247,0.008551268765480291,-0.0029564151875097755,0.014397891419535291,0.0007574569998647362,0.012974510324659683,0.002080799236828579,0.0073280695658393125,-0.003554679275756034,0.99609375,0.9945312500000001,0.9974609375000001,1.0078125,0.9962890625,0.9982421875,0.9984375000000001,0.9955078125000001,0.9939453125000001,0.9982421875,0.9925781250000001,0.9955078125000001,0.993359375,0.9958984375000001,0.995703125,0.9984375000000001}', 'PPPFPPPPPPPPPPPPPPPPFPPPPPPPPPPPP----------------');
INSERT INTO public.test VALUES (587949973616672108, 1, 'iout', NULL, 0, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 2, 'iout', NULL, 1, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 3, 'iout', NULL, 2, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 4, 'iout', NULL, 3, '{"dc": 127}', 'A', 0.08266666666666667, 0.074, 0.086, 'derived');
INSERT INTO public.test VALUES (587949973616672108, 5, 'iout', NULL, 4, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 6, 'iout', NULL, 5, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 7, 'iout', NULL, 6, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 8, 'iout', NULL, 7, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 9, 'iout', NULL, 8, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 10, 'iout', NULL, 9, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 11, 'iout', NULL, 10, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 12, 'iout', NULL, 11, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 13, 'iout', NULL, 12, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 14, 'iout', NULL, 13, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 15, 'iout', NULL, 14, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 16, 'iout', NULL, 15, '{"dc": 127}', 'A', 0.08266666666666667, 0.07, 0.09, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 17, 'mean', NULL, NULL, '{"dc": 127}', 'A', 0.08266666666666667, 0.0732, 0.08969333333333333, 'derived');
INSERT INTO public.test VALUES (587949973616672108, 18, 'mismatch', NULL, 0, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 19, 'mismatch', NULL, 1, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 20, 'mismatch', NULL, 2, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 21, 'mismatch', NULL, 3, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 22, 'mismatch', NULL, 4, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 23, 'mismatch', NULL, 5, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 24, 'mismatch', NULL, 6, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 25, 'mismatch', NULL, 7, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 26, 'mismatch', NULL, 8, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 27, 'mismatch', NULL, 9, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 28, 'mismatch', NULL, 10, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 29, 'mismatch', NULL, 11, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 30, 'mismatch', NULL, 12, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 31, 'mismatch', NULL, 13, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 32, 'mismatch', NULL, 14, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 33, 'mismatch', NULL, 15, '{"dc": 127}', '1', 0, -0.04, 0.04, 'datasheet');
INSERT INTO public.test VALUES (587949973616672108, 34, 'vout', NULL, 0, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 35, 'vout', NULL, 1, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 36, 'vout', NULL, 2, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 37, 'vout', NULL, 3, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 38, 'vout', NULL, 4, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 39, 'vout', NULL, 5, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 40, 'vout', NULL, 6, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 41, 'vout', NULL, 7, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 42, 'vout', NULL, 8, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 43, 'vout', NULL, 9, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 44, 'vout', NULL, 10, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 45, 'vout', NULL, 11, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 46, 'vout', NULL, 12, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 47, 'vout', NULL, 13, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 48, 'vout', NULL, 14, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (587949973616672108, 49, 'vout', NULL, 15, '{"dc": 127}', 'V', NULL, NULL, NULL, NULL);
INSERT INTO public.test VALUES (7009568643112947857, 1, 'ioff', NULL, 0, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 2, 'ioff', NULL, 1, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 3, 'ioff', NULL, 2, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 4, 'ioff', NULL, 3, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 5, 'ioff', NULL, 4, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 6, 'ioff', NULL, 5, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 7, 'ioff', NULL, 6, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 8, 'ioff', NULL, 7, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 9, 'ioff', NULL, 8, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 10, 'ioff', NULL, 9, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 11, 'ioff', NULL, 10, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 12, 'ioff', NULL, 11, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 13, 'ioff', NULL, 12, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 14, 'ioff', NULL, 13, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 15, 'ioff', NULL, 14, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 16, 'ioff', NULL, 15, '{}', 'A', 0, -2e-05, 2e-05, 'assumed');
INSERT INTO public.test VALUES (7009568643112947857, 17, 'leakage', NULL, NULL, '{"vo": 15}', 'A', NULL, NULL, 1e-07, 'datasheet');
INSERT INTO public.test_list VALUES (587949973616672108);
INSERT INTO public.test_list VALUES (7009568643112947857);
ALTER TABLE ONLY public.attempt
    ADD CONSTRAINT attempt_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.record
    ADD CONSTRAINT record_pkey PRIMARY KEY (attempt_id);
ALTER TABLE ONLY public.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.step
    ADD CONSTRAINT step_pkey PRIMARY KEY (attempt_id, "position");
ALTER TABLE ONLY public.test_list
    ADD CONSTRAINT test_list_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.test
    ADD CONSTRAINT test_pkey PRIMARY KEY (test_list, "position");
CREATE INDEX attempt_lot ON public.attempt USING btree (lot);
CREATE INDEX attempt_serial ON public.attempt USING btree (serial);
CREATE INDEX attempt_started ON public.attempt USING btree (started);
ALTER TABLE ONLY public.record
    ADD CONSTRAINT record_attempt_id_fkey FOREIGN KEY (attempt_id) REFERENCES public.attempt(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.step
    ADD CONSTRAINT step_attempt_id_fkey FOREIGN KEY (attempt_id) REFERENCES public.attempt(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.step
    ADD CONSTRAINT step_test_list_fkey FOREIGN KEY (test_list) REFERENCES public.test_list(id);
ALTER TABLE ONLY public.test
    ADD CONSTRAINT test_test_list_fkey FOREIGN KEY (test_list) REFERENCES public.test_list(id);
