CREATE TABLE public.perfci_builds (
    build_key text NOT NULL,
    job text NOT NULL,
    id text NOT NULL,
    testbed text NOT NULL,
    branch text NOT NULL,
    "time" bigint NOT NULL,
    written bigint NOT NULL,
    commit_id text,
    dirty bigint NOT NULL,
    pull_request text,
    url text,
    repository_url text,
    cpu_model text,
    runtime text
);
CREATE TABLE public.perfci_edits (
    id text NOT NULL,
    written bigint NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.perfci_names (
    id text NOT NULL,
    names bytea NOT NULL
);
CREATE TABLE public.perfci_recordings (
    id text NOT NULL,
    build_key text NOT NULL,
    written bigint NOT NULL,
    dirty bigint NOT NULL,
    header text NOT NULL,
    names_id text NOT NULL,
    figures bytea NOT NULL
);
CREATE TABLE public.perfci_results (
    id text NOT NULL,
    results bytea NOT NULL
);
CREATE TABLE public.perfci_schema (
    version bigint NOT NULL
);
INSERT INTO public.perfci_builds VALUES ('fb4ace2b977b41810c05640d25a07bfb', '', '1', 'ci', 'main', 17408340000000000, 17409168000000000, NULL, 0, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.perfci_builds VALUES ('7f03cb1aaf45cefcf424c24dd316fd9c', '', '2', 'ci', 'main', 17408376000000000, 17409168000000001, NULL, 0, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.perfci_builds VALUES ('6244f2c1c7ad99db4114dc95b85d0a7f', 'perf', '4', 'ci', 'main', 17408448000000000, 17409168000000007, '0123456789abcdef0123456789abcdef01234567', 0, '7', 'https://ci.example/4', 'https://git.example/shop', 'Example CPU', '.NET 10.0.0');
INSERT INTO public.perfci_edits VALUES ('ee3ea3534ee2a77189f3a18dcde47e82', 17409168000000004, '{"written":17409168000000004,"accept":[{"test":"Cart/Sum","reason":"it validates now","time":"2025-03-01T12:00:00+00:00","testbed":"ci","branch":"main","since":"2025-03-01T12:00:00+00:00"}]}');
INSERT INTO public.perfci_edits VALUES ('73872e0979577b8cf846ab9963b0818e', 17409168000000005, '{"written":17409168000000005,"drop":["6d3cb4d6dcecc629a62cea4a84730ef4"]}');
INSERT INTO public.perfci_edits VALUES ('28b3823d6532b361377a158da0ac140b', 17409168000000006, '{"written":17409168000000006,"rename":{"Cart/Sum":"Cart/Total"}}');
INSERT INTO public.perfci_names VALUES ('d45e55c6f2803d20eb9e2a84572172f5', '\x0b06800100000008436172742f53756d034a9d4cdd');
INSERT INTO public.perfci_names VALUES ('ef845594f04ea68e7a55aa02159f0ddf', '\x8b06800100000009436172742f4c6f616403ea98164f');
INSERT INTO public.perfci_names VALUES ('4ad24ee88dcd48ed36e6b90616b14e4c', '\x8b1580020000000a436172742f546f74616c1c436172742f53617665284974656d733d313029203ce69bb8e3818f3e0336081096');
INSERT INTO public.perfci_recordings VALUES ('14f8dab62f27afabbe62aec0f88504c1', 'fb4ace2b977b41810c05640d25a07bfb', 17409168000000000, 0, '{"build":{"job":"","id":"1","testbed":"ci","time":"2025-03-01T13:00:00+00:00","branch":"main","dirty":false},"digest":"5aeacc5e54ae0203c175d36c0c05075f","written":17409168000000000,"pruned":true}', 'd45e55c6f2803d20eb9e2a84572172f5', '\x0001fe0703000000eaf8d2a97f2a054000000000000000400000000000000840000000000000f03f00000000000018400000000000001040cdcccccccccc14406666666666661640ae47e17a14ae17402c8716d9cef717409f530c74');
INSERT INTO public.perfci_recordings VALUES ('dd7cb78fa68550c9a5516e6fd9ac6572', '7f03cb1aaf45cefcf424c24dd316fd9c', 17409168000000001, 0, '{"build":{"job":"","id":"2","testbed":"ci","time":"2025-03-01T14:00:00+00:00","branch":"main","dirty":false},"digest":"6980bee662aebeed65af22902931fd70","written":17409168000000001,"pruned":false}', 'd45e55c6f2803d20eb9e2a84572172f5', '\x0000f60703000000000000000000f03f000000000000144000000000000010400000000000001840000000000000164033333333333317409a99999999991740ec51b81e85eb1740cba145b6f3fd174009ca76eb');
INSERT INTO public.perfci_recordings VALUES ('04b12a95357b9df7234a67036e044ced', '7f03cb1aaf45cefcf424c24dd316fd9c', 17409168000000002, 0, '{"build":{"job":"","id":"2","testbed":"ci","time":"2025-03-01T14:00:00+00:00","branch":"main","dirty":false},"digest":"221cdb9c24cb18fcb41f822b6a505231","written":17409168000000002,"pruned":false}', 'ef845594f04ea68e7a55aa02159f0ddf', '\x00003f00040000000000000000005040000000000000f03f000000000000f83f0000000000000040000000000000f03f00000000000010401441a096');
INSERT INTO public.perfci_recordings VALUES ('076b9acd3b7863843fa0342c152d286f', '6244f2c1c7ad99db4114dc95b85d0a7f', 17409168000000007, 0, '{"build":{"job":"perf","id":"4","testbed":"ci","time":"2025-03-01T16:00:00+00:00","branch":"main","commit":"0123456789abcdef0123456789abcdef01234567","dirty":false,"pullRequest":"7","url":"https://ci.example/4","repositoryUrl":"https://git.example/shop","cpuModel":"Example CPU","runtime":".NET 10.0.0"},"digest":"bc30095e60153aa242a41736a1f13906","written":17409168000000007,"pruned":false}', '4ad24ee88dcd48ed36e6b90616b14e4c', '\x000ef60765000000053dccfbd74c3d400000000000004940000000000000000000000000000059400000000000c0524000000000008056400000000000c057400000000000c058409a99999999f9584003020700010000000000000000005840000000000000000095d626e80b2e113eeee670c4');
INSERT INTO public.perfci_results VALUES ('14f8dab62f27afabbe62aec0f88504c1', '\x0b21803f0000007b227465737473223a5b7b22737461747573223a302c22696e636f6d706c657465223a66616c73657d5d2c22696e746572727570746564223a66616c73657d0308bd20d5');
INSERT INTO public.perfci_results VALUES ('dd7cb78fa68550c9a5516e6fd9ac6572', '\x0b2f803f0000007b227465737473223a5b7b22737461747573223a302c22696e636f6d706c657465223a66616c73657d5d2c22696e746572727570746564223a66616c73657d0312000000000000104012000000000000144012000000000000184003d5816b4d');
INSERT INTO public.perfci_results VALUES ('04b12a95357b9df7234a67036e044ced', '\x8b5c000080aaaaaaea5f4f673e2b38b83998fb418e0e7eb8f9d1c10f02a66c000ab082aab8c36260d7a3832ad7e4e0321c9ef02058c283c770c72d219fffceb90dc66103f2d8304ced3520478f58969a5ba211b26a1af4e86cb51b036443d14c08e03134b7c47bfc11327b646a819cfc1eae04ede1c677548bb540268f1cf52c430c73a7c3d923eb077d9ca654173586ebd738209779df9f7710c6de5fcd1820aba6c1dd19037b4c5adf');
INSERT INTO public.perfci_results VALUES ('076b9acd3b7863843fa0342c152d286f', '\x0ba9020080aaaaaaea5f22210e09900009190979c8431e1c1812021212343d3dc23d23333533c33533728b5c63cbcc4870f083a6b958a442a89b19a8aa6544828101c8e19a0990975326e4210f273b1cf394b704c8631e13ee09ffdf5fecfdee89218865679a3978310cc3c51c17c3054c0823dae60da390d863fdfad3025183c43145e84983986caa23f440c1155939af3c2786cead8fdcaa66e6ead0cd710a352b54a17ce7799e76f903816d2c0b68a4f7dc9bb978d873b197d7de4361e6ec4151c6e4b2080ddb4bc1660c8558d62163e806b9f30c8d0d1b523f8b50f0ae60e851db4e158e6c285c7110a127284a173f62aa50d960e79c3844e84983c2ce43a69b69a7d9297cb0beeecd736580943939e3649d8fd00d76caa3088d215ab5c35d87abad42e09c031759e46c3beeaeee95c9fae875aaf236e5659843c3bba23ebe72bc367af21c7364cf59e219f404f7d6e7eea1ab2a9e61fa97b34b1c425d8daced335f2d9fa592c7a1ffc65232e24978069e83e7e105d8838017e132bc042f4305fb700057e02a1cc211bc06d7e0757803de841ade82b7e11db80ec7d08882d25d5150ba270a4a1ba2a0745f14941e8882d24351507a240a4a8f4541695314949e8882d25351507a260a4acf4541e9852828bd1405a52dd140811d4adba281023b94764403057628ed8a060aec50da130d14d8a1f44a34506087d26bd140811d4a6f4403057628ed8b060aecf0a6b76671cbfa427fc6225fff7ffefeedf7d2369575f2e778e1c7975fcb7f4ff597d6898888f6cd89d303cea5b6df');
INSERT INTO public.perfci_schema VALUES (2);
ALTER TABLE ONLY public.perfci_builds
    ADD CONSTRAINT perfci_builds_pkey PRIMARY KEY (build_key);
ALTER TABLE ONLY public.perfci_edits
    ADD CONSTRAINT perfci_edits_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.perfci_names
    ADD CONSTRAINT perfci_names_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.perfci_recordings
    ADD CONSTRAINT perfci_recordings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.perfci_results
    ADD CONSTRAINT perfci_results_pkey PRIMARY KEY (id);
CREATE INDEX perfci_builds_by_branch ON public.perfci_builds USING btree (testbed, branch, "time", written);
CREATE INDEX perfci_builds_by_id ON public.perfci_builds USING btree (id);
CREATE INDEX perfci_recordings_by_build ON public.perfci_recordings USING btree (build_key);
CREATE INDEX perfci_recordings_by_written ON public.perfci_recordings USING btree (written, dirty, id);
